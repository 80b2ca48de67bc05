document: repp-json-2023-12
text: repp-json-2023-12.md
sha256: 01a12162d08b0a72ec7bcee894f9f28149c4fa30866a8fd3cac40a25bb6ebf7e
sections:
  "3": {1-2: reading}
  "6.1":
    1: [hello-endpoint]
    2: [greeting-version]
  "6.2":
    1: [no-login, no-session]
    2: [client-credentials]
    3-4: [services-checked]
  "6.3": {1: [no-logout]}
  "6.4": {1-2: [client-query-method]}
  "6.4.1":
    1: [check-endpoint, head-no-body]
    2: [check-header, check-reason]
    3: [check-header, check-availability]
  "6.4.2":
    1: [info-endpoint]
    2: [info-by-body]
    3: [poll-endpoint]
    4-5: [ack-endpoint]
    6: [transfer-query-endpoint]
    7: [client-query-method]
    8: [transfer-query-by-body]
  "6.5.1":
    1: [create-endpoint]
    2: [create-status]
  "6.5.2": {1: [delete-endpoint]}
  "6.5.3": {1: [renew-status, renew-endpoint]}
  "6.5.4.1":
    1: [transfer-request-endpoint]
    2: [transfer-request-status]
    3: [transfer-request-by-header]
    4: [transfer-location]
  "6.5.4.2": {1: [transfer-cancel-endpoint]}
  "6.5.4.3": {1: [transfer-reject-endpoint]}
  "6.5.4.4": {1: [transfer-approve-endpoint]}
  "6.5.5":
    1: [update-endpoint]
    2: [command-fits-route]
    3: [update-location]
footings:
  - requirements: [delete-status]
    kind: table
    brought-in-by: {document: repp-2023-12, section: "Error Handling", sentence: 1}
    note: The endpoint lists its status at the head of its section.
  - requirements: [response-body]
    kind: table
    brought-in-by: {document: RFC 5730, section: "2", sentence: 2}
    note: Each endpoint lists the message that it answers with.
  - requirements: [transfer-query-by-header, transfer-request-by-header]
    kind: example
    note: Only an example shows the header, so both are disputed and only warn.
