document: repp-2023-12
text: repp-2023-12.md
sha256: 663ef879e8b8c0085f85a136dec8eefd16c7fec80d0193dab950b20224f357fe
sections:
  Conventions Used in This Document: {1-2: reading}
  Design Considerations: {1: [no-session]}
  Resource Naming Convention:
    1-2 5 8-9: [resource-urls]
    3: permission
    4: [url-version]
    6-7: [trailing-slash]
    10: [id-mismatch]
  Session Management:
    1-3: [no-session]
    4: [client-credentials, authentication]
    5: permission
  HTTP Use:
    1: [one-command]
    2: [independent-requests, request-order]
    3-4: [connection-reuse]
  Method Definition:
    1: [methods, command-fits-route]
    2: [methods]
  Content negotiation:
    1: [several-formats]
    2: [accept]
    3: [client-negotiation]
    4: [accept, formats-mix]
    5: [content-type]
    6: [not-acceptable]
  EPP content: {1: [client-negotiation]}
  Request Headers:
    1-2 4 8: [client-headers]
    3: [services-list]
    5: [language]
    6: permission
    7: [language-consistency]
    9: [language-default]
  Response: {1: [error-status]}
  Response Headers:
    1: [header-prefix]
    2: [svtrid-header]
    3: [svtrid-agreement]
    4: [cltrid-header]
    5: [cltrid-agreement]
    6: [code-syntax, code-agreement]
    7: [code-header-bodiless]
    8: [check-header]
    9: [check-reason]
  Error Handling:
    1: [success-status, create-status, delete-status, renew-status, transfer-request-status]
    2 4: [no-server-error]
    3: [error-status]
    5: permission
    6: [no-server-error, id-mismatch]
  Command Mapping: {1-2: [resource-urls]}
  Hello:
    1: [hello-endpoint]
    2: [greeting-version]
  Login:
    1: [no-login, no-session]
    2: [client-credentials]
    3-4: [services-checked]
  Logout: {1: [no-logout]}
  Query Endpoints: {1-2: [client-query-method]}
  Check:
    1: [check-endpoint, head-no-body]
    2: [check-header, check-reason]
    3: [check-header, check-availability]
  Info:
    1: [info-endpoint]
    2: [response-body]
    3: permission
    4: [info-by-body]
  Filtering:
    1-2: [hosts-filter]
    3: [hosts-default]
  Poll Request: {1: [poll-endpoint]}
  Poll Ack: {1-2: [ack-endpoint]}
  Transfer Query:
    1: [transfer-query-endpoint]
    2: [client-query-method]
    3: [transfer-query-by-body]
  Transform Endpoints Create: {1: [create-endpoint]}
  Delete: {1: [delete-endpoint]}
  Transfer Create:
    1: [transfer-request-endpoint]
    2: permission
  Cancel: {1: [transfer-cancel-endpoint]}
  Reject: {1: [transfer-reject-endpoint]}
  Approve: {1: [transfer-approve-endpoint]}
  Update:
    1: [update-endpoint]
    2: [command-fits-route]
  Transport Considerations:
    1: [client-credentials]
    2: [connection-reuse]
    3-4: [one-command]
    5: [no-server-error]
  Security Considerations:
    1: [no-login]
    2: [client-credentials, authentication]
    3: [tls, tls-version]
    4: [tls-client-identity]
  Obsolete EPP Result Codes: {1: [obsolete-codes]}
footings:
  - requirements: [create-status, delete-status, renew-status, transfer-request-status]
    kind: table
    brought-in-by: {document: repp-2023-12, section: "Error Handling", sentence: 1}
    note: Each endpoint lists its status at the head of its section.
  - requirements: [renew-endpoint]
    kind: table
    brought-in-by: {document: repp-2023-12, section: "Method Definition", sentence: 1}
    note: The section gives the method and the URL in a list, with no sentence of its own.
  - requirements: [response-body]
    kind: table
    brought-in-by: {document: RFC 5730, section: "2", sentence: 2}
    note: Each endpoint lists the message that it answers with.
  - requirements: [services-list]
    kind: definition
    brought-in-by: {document: repp-2023-12, section: "Login", sentence: 3}
    note: A server that has to check the header has to read it in the form that the draft allows.
  - requirements: [header-prefix]
    kind: definition
    brought-in-by: {document: repp-2023-12, section: "Response Headers", sentence: 1}
    note: This section says the same of requests, in lower case.
