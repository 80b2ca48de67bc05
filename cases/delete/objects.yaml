version: 1
cases:
  - id: delete/object
    title: A deleted object is gone, or is pending delete
    for: {object: [domain, host, contact]}
    smoke: true
    essential: true
    given: {a: $object}
    steps:
      - {do: delete, on: a, expect: {outcome: success, because: delete-endpoint}}
      - do: info
        on: a
        expect: {any: [{outcome: refused}, {statuses: {has: pendingDelete}}], because: delete-removes}

  - id: delete/pending-code
    title: A delete after which the domain is still there, pending, gets 1001
    given: {a: domain}
    steps:
      - {do: delete, on: a, save: answer}
      - do: info
        on: a
        assume: {outcome: [success, refused]}
        expect:
          any: [{outcome: refused}, {statuses: {lacks: pendingDelete}}, {$answer.result: {if-present: 1001}}]
          because: pending-code
