version: 1
document: repp-2023-11
like: repp-2023-12  # an entry with no summary takes its text and level from there
requirements:
  - {id: resource-urls, section: Resource Naming Convention}
  - {id: url-version, section: Resource Naming Convention}
  - {id: trailing-slash, section: Resource Naming Convention}
  - {id: id-mismatch, section: Resource Naming Convention}
  - {id: one-command, section: Message Exchange}
  - {id: independent-requests, section: Message Exchange}
  - id: request-order
    level: MUST
    section: Message Exchange
    summary: Requests take effect in the order of their arrival
    untested: Order can be seen only on a shared connection, which this revision forbids.
  - {id: methods, section: HTTP Method Definition}
  - id: content-type
    level: SHOULD
    document: RFC 9110
    section: "8.3"
    summary: A response with a body names that body's format in Content-Type
  - id: info-by-header
    level: MUST
    section: EPP Data
    summary: GET on an object's URL takes authInfo from the X-REPP-auth-info header
    disputed: Another sentence puts authInfo in the body of a POST.
  - id: transfer-query-by-header
    level: MUST
    section: EPP Data
    summary: GET on /transfers/latest takes authInfo from the X-REPP-auth-info header
    disputed: Another sentence puts authInfo in the body of a POST.
  - id: header-prefix
    level: MUST
    section: REPP Request Headers
    summary: The protocol's own headers start with X-REPP-
    untested: >-
      Each header is judged by its name under its own requirement; what a server means by other headers cannot be
      seen.
  - id: client-headers
    level: MUST
    section: REPP Request Headers
    summary: A client that sends a clTRID in both header and body makes them equal
    untested: It binds the client, not the server.
  - {id: language, section: Generic HTTP Headers}
  - {id: language-consistency, section: Generic HTTP Headers}
  - id: language-default
    level: MUST
    section: Generic HTTP Headers
    summary: A language that the server lacks gets an answer in English, not a refusal
  - {id: svtrid-header, section: REPP Response Headers}
  - {id: svtrid-agreement, section: REPP Response Headers}
  - {id: cltrid-header, section: REPP Response Headers}
  - {id: cltrid-agreement, section: REPP Response Headers}
  - {id: code-agreement, section: REPP Response Headers}
  - {id: code-syntax, section: REPP Response Headers}
  - {id: check-reason, section: REPP Response Headers}
  - {id: no-server-error, section: Error Handling}
  - {id: error-status, section: Error Handling}
  - id: success-status
    level: SHOULD
    document: RFC 9110
    section: "15.3"
    summary: A command that succeeds gets a 2xx status
  - {id: response-body, section: Info}
  - {id: extension-urls, document: RFC 9110, section: "15.5.5"}
  - id: hello-endpoint
    level: MUST
    section: Hello
    summary: GET on the root gives a greeting
  - {id: greeting-version, section: Hello}
  - {id: authentication, section: Session Management}
  - {id: no-session, section: Session Management}
  - {id: client-credentials, section: Session Management}
  - {id: no-login, section: Login}
  - {id: services-checked, section: Login}
  - id: services-list
    level: MUST
    section: Login
    summary: A request may have several services headers, each with a namespace that the server supports
  - {id: no-logout, section: Logout}
  - {id: client-query-method, section: Query}
  - {id: check-endpoint, section: Check}
  - {id: check-header, section: Check}
  - {id: head-no-body, section: Check}
  - {id: info-endpoint, section: Info}
  - id: info-by-body
    level: MUST
    section: Info
    summary: An info takes authInfo in the body of a POST. Taking it in the header alone gets a warning
  - id: hosts-filter
    level: MUST
    section: Domain Name
    summary: >-
      /hosts/del, /hosts/sub, /hosts/all and /hosts/none select which of a domain's hosts its info shows
  - id: hosts-default
    level: MUST
    section: Domain Name
    summary: A domain's own URL shows all its hosts
  - {id: poll-endpoint, section: Poll Request}
  - {id: ack-endpoint, section: Poll Ack}
  - {id: transfer-query-endpoint, section: Transfer Query}
  - id: transfer-query-by-body
    level: MUST
    section: Transfer Query
    summary: A transfer query takes authInfo in the body of a POST. Taking it in the header alone gets a warning
  - {id: create-endpoint, section: Transform Create}
  - {id: delete-endpoint, section: Delete}
  - {id: renew-endpoint, section: Renew}
  - {id: transfer-request-endpoint, section: Transfer Create}
  - {id: transfer-cancel-endpoint, section: Cancel}
  - {id: transfer-reject-endpoint, section: Reject}
  - {id: transfer-approve-endpoint, section: Approve}
  - {id: update-endpoint, section: Update}
  - {id: command-fits-route, section: Update}
  - id: no-persistent-connections
    level: MUST
    section: Transport Considerations
    summary: A connection serves one request
  - id: no-pipelining
    level: MUST
    section: Transport Considerations
    summary: A request that is sent before the answer to the last one has come is not carried out
  - {id: tls, section: Security Considerations}
  - {id: tls-version, section: Security Considerations}
  - {id: tls-client-identity, section: Security Considerations}
  - id: obsolete-codes
    level: MUST
    section: Obsolete EPP Result Codes
    summary: The result codes 1500, 2002, 2100 and 2200 are never used
