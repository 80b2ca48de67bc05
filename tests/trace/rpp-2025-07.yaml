document: rpp-2025-07
text: rpp-2025-07.xml
sha256: 06998d0860cb99fd501f509e362b6608d9b51fd25aa3f59d036bf32033a5eaf5
sections:
  Conventions Used in This Document:
    1: reading
    2: [client-credentials, authentication]
  Request Headers:
    1-2: [client-headers]
    3: [info-by-header]
    4-5: [auth-roid]
  Response Headers:
    1-2 12: permission
    3: [header-prefix]
    4: [svtrid-header]
    5: [svtrid-agreement]
    6: [cltrid-header]
    7: [cltrid-agreement]
    8: [code-syntax, code-agreement]
    9: [code-header, code-header-unrouted]
    10: [epp-code-header]
    11: [check-header]
  Endpoints:
    1-2: [resource-urls]
    3-4: [client-query-method]
  Check for Existence:
    1: [check-endpoint]
    2: [check-header]
    3: [check-header, check-availability]
    4: [check-one-object]
  Resource Information:
    1: [info-endpoint]
    2: [info-by-header]
    3: [auth-roid]
    4: [client-query-method]
  Poll for Messages: {1: [poll-endpoint]}
  Delete Message:
    1-2: [ack-endpoint]
    3: [ack-queue-size, code-header]
    4: [ack-no-body]
  Create Resource:
    1: [create-endpoint]
    2: [create-status]
    3: [create-location]
  Delete Resource:
    1: [delete-endpoint]
    2: [delete-status]
  Renew Resource:
    1-2: [renew-endpoint]
    3: [renew-location, renew-endpoint]
  Start:
    1: [transfer-request-endpoint]
    2: [transfer-location]
  Status:
    1: [transfer-query-endpoint]
    2: [transfer-query-by-header]
    3: [auth-roid]
  Cancel: {1: [transfer-cancel-endpoint]}
  Reject: {1: [transfer-reject-endpoint]}
  Approve: {1: [transfer-approve-endpoint]}
  Update Resource:
    1: [update-endpoint]
    2: [command-fits-route]
  Security Considerations:
    1: operator
    2: [tls, tls-version, tls-client-identity]
    3: [client-credentials, authentication]
    4: permission
footings:
  - requirements: [head-no-body]
    kind: table
    brought-in-by: {document: RFC 9110, section: "9.3.2", sentence: 1}
    note: The endpoint lists no response message, and HTTP forbids one.
