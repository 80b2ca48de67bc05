version: 1
document: repp-2023-12
requirements:
  - id: resource-urls
    level: MUST
    section: Resource Naming Convention
    summary: Objects live under root, version and collection, in the collections domains, hosts and contacts
    untested: >-
      Every endpoint's own requirement is judged at these URLs, so a case for this one would blame the same fault
      twice.
  - id: url-version
    level: MUST
    section: Resource Naming Convention
    summary: The version in the URL is the version of the messages, so a version that the server lacks is not served
  - id: trailing-slash
    level: MUST
    section: Resource Naming Convention
    summary: A trailing slash changes nothing
  - id: id-mismatch
    level: MUST
    section: Resource Naming Convention
    summary: A body that names another object than the URL gets 412
  - id: authentication
    level: MUST
    section: Session Management
    summary: A request with missing or wrong credentials is refused, and nothing is shown or changed
  - id: no-session
    level: MUST
    section: Session Management
    summary: Neither a connection nor a cookie stands in for a request's own credentials
  - id: client-credentials
    level: MUST
    section: Session Management
    summary: A client sends its credentials, and all else that is needed, with each request
    untested: It binds the client, not the server.
  - id: one-command
    level: MUST
    section: HTTP Use
    summary: A body that holds more than one command is refused
  - id: independent-requests
    level: MUST
    section: HTTP Use
    summary: A request's outcome does not depend on other requests that fail or run beside it
  - id: request-order
    level: MUST
    section: HTTP Use
    summary: Requests on one connection take effect in the order of their arrival
  - id: connection-reuse
    level: MAY
    section: HTTP Use
    summary: A server is free to close a connection that the client asked to keep, and to allow pipelining
    untested: Either choice is lawful.
  - id: methods
    level: MUST
    section: Method Definition
    summary: GET, PUT, POST, DELETE, HEAD and OPTIONS are all supported
    untested: Each method is judged through the endpoints that use it.
  - id: several-formats
    level: MAY
    section: Content negotiation
    summary: A server may offer more than one format
    untested: Either choice is lawful. Each format that is offered is tested.
  - id: accept
    level: MUST
    section: Content negotiation
    summary: The response is in a format that Accept allows, with lists, weights and wildcards honoured
  - id: not-acceptable
    level: MUST
    section: Content negotiation
    summary: A request that accepts no format of the server's gets 406
  - id: content-type
    level: MUST
    section: Content negotiation
    summary: A response with a body names that body's format in Content-Type
  - id: client-negotiation
    level: MUST
    section: Content negotiation
    summary: A client sends Accept, labels a body with Content-Type, and uses POST or PUT for a command that needs one
    untested: It binds the client, not the server.
  - id: header-prefix
    level: MUST
    section: Request Headers
    summary: The protocol's own headers start with REPP-
    untested: >-
      Each header is judged by its name under its own requirement; what a server means by other headers cannot be
      seen.
  - id: client-headers
    level: MUST
    section: Request Headers
    summary: >-
      A client without a body sends its clTRID and namespaces as headers, and asks for a language from the greeting
    untested: It binds the client, not the server.
  - id: services-list
    level: MUST
    section: Request Headers
    summary: The services header may list several namespaces that the server supports
  - id: language
    level: MUST
    section: Request Headers
    summary: A language from the greeting, asked for in Accept-Language, is the language of the response
  - id: language-default
    level: MUST
    section: Request Headers
    summary: A language that the server lacks gets an answer in its default language, not a refusal
  - id: language-consistency
    level: SHOULD
    section: Request Headers
    summary: Every greeting lists the same languages
  - id: svtrid-header
    level: MUST
    section: Response Headers
    summary: A response without a body carries its svTRID in a header
  - id: svtrid-agreement
    level: MUST
    section: Response Headers
    summary: The svTRID header equals the svTRID in the body
  - id: cltrid-header
    level: MUST
    section: Response Headers
    summary: A response without a body gives the request's clTRID back in a header
  - id: cltrid-agreement
    level: MUST
    section: Response Headers
    summary: The clTRID header equals the clTRID in the body
  - id: code-agreement
    level: MUST
    section: Response Headers
    summary: The result code header equals the result code in the body
  - id: code-syntax
    level: MUST
    section: Response Headers
    summary: The result code header holds an EPP result code
  - id: code-header-bodiless
    level: MUST
    section: Response Headers
    summary: The result code header appears only on a response without a body
  - id: check-reason
    level: MUST
    section: Response Headers
    summary: The reason header is on a check that says "not available" alone, and has at most 32 characters
    disputed: RFC 5730 says when a reason may be given, and does not forbid one at other times.
  - id: success-status
    level: MUST
    section: Error Handling
    summary: A command that succeeds gets the HTTP status that its endpoint specifies
  - id: no-server-error
    level: MUST
    section: Error Handling
    summary: >-
      The HTTP status speaks of HTTP alone, so neither a valid command nor a client's mistake is answered with 5xx
  - id: error-status
    level: MAY
    section: Error Handling
    summary: A refused command may come with 200 or with an error status, and then with or without an EPP body
    untested: Each form is lawful, and each is accepted wherever a refusal is expected.
  - id: response-body
    level: MUST
    section: Command Mapping
    summary: A command that succeeds is answered with the EPP response that its endpoint specifies
  - id: hello-endpoint
    level: MUST
    section: Hello
    summary: OPTIONS on the root gives a greeting
  - id: greeting-version
    level: MUST
    section: Hello
    summary: The greeting offers the EPP version that the URL names
  - id: no-login
    level: MUST
    section: Login
    summary: The login command is not supported
  - id: services-checked
    level: MUST
    section: Login
    summary: A namespace in the services header that the server lacks is refused with a fitting result code
  - id: no-logout
    level: MUST
    section: Logout
    summary: The logout command is not supported
  - id: client-query-method
    level: MUST
    section: Query Endpoints
    summary: A client puts no body in a GET or HEAD, and uses POST for a query that carries authInfo
    untested: It binds the client, not the server.
  - id: check-endpoint
    level: MUST
    section: Check
    summary: HEAD on an object's URL checks it, whether it exists or not
  - id: check-header
    level: MUST
    section: Check
    summary: The answer to a check has the availability header, with 0 or 1
  - id: head-no-body
    level: MUST
    section: Check
    summary: The answer to HEAD has no body
  - id: info-endpoint
    level: MUST
    section: Info
    summary: GET on an object's URL gives its info response
  - id: info-by-body
    level: MUST
    section: Info
    summary: POST on an object's URL, with an info command that holds authInfo, gives its info response
  - id: auth-roid
    level: MUST
    document: RFC 5731
    section: "3.1.2"
    summary: The authInfo of a domain's registrant, with that contact's repository id, opens the domain
    disputed: The same section leaves it to server policy what another client is shown.
  - id: hosts-filter
    level: MUST
    section: Filtering
    summary: >-
      The hosts parameter selects a domain's name servers (del), subordinate hosts (sub), both (all) or neither (none)
  - id: hosts-default
    level: MUST
    section: Filtering
    summary: Without the hosts parameter, a domain's info shows all its hosts
  - id: poll-endpoint
    level: MUST
    section: Poll Request
    summary: GET on /messages polls the queue
  - id: ack-endpoint
    level: MUST
    section: Poll Ack
    summary: DELETE on a message's URL acknowledges it
  - id: transfer-query-endpoint
    level: MUST
    section: Transfer Query
    summary: GET on /transfers/latest reports an object's latest transfer
  - id: transfer-query-by-body
    level: MUST
    section: Transfer Query
    summary: POST on /transfers/latest, with a query that holds authInfo, reports the latest transfer
  - id: create-endpoint
    level: MUST
    section: Transform Endpoints Create
    summary: POST on a collection creates the object
  - id: create-status
    level: MUST
    section: Transform Endpoints Create
    summary: A create that succeeds gets 201
  - id: delete-endpoint
    level: MUST
    section: Delete
    summary: DELETE on an object's URL deletes it
  - id: delete-status
    level: MUST
    section: Delete
    summary: A delete that succeeds gets 200
  - id: renew-endpoint
    level: MUST
    section: Renew
    summary: PUT on a domain's /period renews it
  - id: renew-status
    level: MUST
    section: Renew
    summary: A renewal that succeeds gets 200
  - id: transfer-request-endpoint
    level: MUST
    section: Transfer Create
    summary: POST on an object's /transfers requests its transfer
  - id: transfer-request-status
    level: MUST
    section: Transfer Create
    summary: A transfer request that succeeds gets 201
  - id: transfer-cancel-endpoint
    level: MUST
    section: Cancel
    summary: DELETE on /transfers/latest by the requester cancels the transfer
  - id: transfer-reject-endpoint
    level: MUST
    section: Reject
    summary: DELETE on /transfers/latest by the sponsor rejects the transfer
  - id: transfer-approve-endpoint
    level: MUST
    section: Approve
    summary: PUT on /transfers/latest by the sponsor approves the transfer
  - id: update-endpoint
    level: MUST
    section: Update
    summary: PUT on an object's URL updates it
  - id: command-fits-route
    level: MUST
    section: Update
    summary: A body whose command or object type is not that of the method and URL is refused
  - id: extension-urls
    level: SHOULD
    document: RFC 9110
    section: "15.5.5"
    summary: An extension URL that the server lacks is refused, and changes nothing
  - id: tls
    level: MUST
    section: Security Considerations
    summary: All traffic is protected by TLS
  - id: tls-version
    level: MUST
    section: Security Considerations
    summary: The server speaks TLS 1.2 or later
  - id: tls-client-identity
    level: MUST
    section: Security Considerations
    summary: A client that shows no certificate is not served, as RFC 5734 asks
    disputed: The draft also leaves a client's identity to HTTP authentication, and shows only that.
  - id: obsolete-codes
    level: MUST
    section: Obsolete EPP Result Codes
    summary: The result codes 1500, 2100 and 2200 are never used. The row for 2002 is a TODO, so that code only warns
