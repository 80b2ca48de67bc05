# Set-up builds on the plainest object that the server takes. What it had to leave out is reported here, once.
version: 1
cases:
  - id: create/optional-fields
    title: A create may hold the usual optional fields
    for: {object: [domain, contact]}
    given: {a: "free ${object}"}
    steps:
      - {do: create, on: a, defaults: all, expect: {outcome: success, because: create-reads-back}}
