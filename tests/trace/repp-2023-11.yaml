document: repp-2023-11
text: repp-2023-11.md
sha256: f993381de668208deaf6ff3fa7fe03d522a8a86fca5519c8a0998361dbde806c
sections:
  Abstract: {1: [client-credentials]}
  Conventions Used in This Document: {1-2: reading}
  RESTful transport for EPP or REPP: {1: [no-session]}
  Resource Naming Convention:
    1-2 5 8-9: [resource-urls]
    3: permission
    4: [url-version]
    6-7: [trailing-slash]
    10: [id-mismatch]
  Data Format: {1-2: unfinished}
  Message Exchange:
    1: [one-command]
    2: [independent-requests, request-order]
  HTTP Method Definition:
    1: [methods, command-fits-route]
    2: [methods]
  EPP Data:
    1: permission
    2: [client-query-method]
    3: [info-by-header, transfer-query-by-header]
  REPP Request Headers: {1-2: [client-headers]}
  Generic HTTP Headers:
    1 3 5: permission
    2 7: client
    4: [language, language-default]
    6: [language-consistency]
  REPP Response: {1: [error-status]}
  REPP Response Headers:
    1: [header-prefix]
    2: [svtrid-header]
    3: [svtrid-agreement]
    4: [cltrid-header]
    5: [cltrid-agreement]
    6: [code-syntax]
    7: [code-agreement]
    8: [check-header]
    9: [check-reason]
  Generic Headers:
    1: permission
    2: unfinished
  Error Handling:
    1-2: [no-server-error]
    3: [error-status]
    4: [no-server-error, id-mismatch]
  Command Mapping: {1-2: [resource-urls]}
  Hello:
    1: [hello-endpoint]
    2: [greeting-version]
  Session Management:
    1-2: [no-session]
    3: [client-credentials, authentication]
    4: permission
  Login:
    1: [no-login, no-session]
    2: [client-credentials]
    3: [services-checked, services-list]
    4: [services-checked]
  Logout: {1: [no-logout]}
  Query: {1-2: [client-query-method]}
  Check:
    1: [check-endpoint, head-no-body]
    2: [check-header, check-reason]
    3: [check-header, check-availability]
  Info:
    1: [info-endpoint]
    2: [response-body]
    3: permission
    4: [info-by-body]
  Domain Name: {1: [hosts-filter]}
  Poll Request: {1: [poll-endpoint]}
  Poll Ack: {1: [ack-endpoint]}
  Transfer Query: {1: [transfer-query-endpoint, transfer-query-by-body]}
  Transform Create: {1: [create-endpoint]}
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
    1: [no-persistent-connections]
    2: [no-pipelining]
    3: [one-command]
  Security Considerations:
    1: [no-login]
    2: [client-credentials, authentication]
    3: [tls, tls-version, tls-client-identity]
  Obsolete EPP Result Codes: {1: [obsolete-codes]}
footings:
  - requirements: [renew-endpoint, hosts-filter, hosts-default]
    kind: table
    brought-in-by: {document: repp-2023-11, section: "HTTP Method Definition", sentence: 1}
    note: The section gives the methods and URLs in a list, with no sentence of its own.
  - requirements: [header-prefix]
    kind: definition
    brought-in-by: {document: repp-2023-11, section: "REPP Response Headers", sentence: 1}
    note: This section says the same of requests, in lower case.
