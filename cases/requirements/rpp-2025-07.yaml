version: 1
document: rpp-2025-07
like: repp-2023-12  # an entry with no summary takes its text and level from there
requirements:
  - id: content-type
    level: SHOULD
    document: RFC 9110
    section: "8.3"
    summary: A response with a body names that body's format in Content-Type
  - id: accept
    level: SHOULD
    document: RFC 9110
    section: "12.5.1"
    summary: When Accept allows a format of the server's, the response is in such a format
  - id: client-headers
    level: MUST
    section: Request Headers
    summary: A client sends a body when the server needs one, and its clTRID as a header when no body holds it
    untested: It binds the client, not the server.
  - id: auth-roid
    level: MUST
    section: Request Headers
    summary: RPP-Roid says which object the authInfo in RPP-AuthInfo belongs to
  - id: header-prefix
    level: MUST
    section: Response Headers
    summary: The protocol's own headers start with RPP-
    untested: >-
      Each header is judged by its name under its own requirement; what a server means by other headers cannot be
      seen.
  - {id: svtrid-header, section: Response Headers}
  - {id: svtrid-agreement, section: Response Headers}
  - {id: cltrid-header, section: Response Headers}
  - {id: cltrid-agreement, section: Response Headers}
  - {id: code-agreement, section: Response Headers}
  - {id: code-syntax, section: Response Headers}
  - id: code-header
    level: MUST
    section: Response Headers
    summary: Every response but a greeting has the RPP-Code header
  - id: code-header-unrouted
    level: MUST
    section: Response Headers
    summary: RPP-Code is also on a 401 and on the answer to an unknown route
    disputed: Such a request may be answered before it reaches RPP.
  - id: epp-code-header
    level: MAY
    section: Response Headers
    summary: A front end to an EPP service may pass that service's code on in RPP-EPP-Code
    untested: The header is optional, and the service behind it cannot be seen.
  - id: resource-urls
    level: MUST
    section: Endpoints
    summary: Objects live in the collections domains, hosts and entities
    untested: >-
      Every endpoint's own requirement is judged at these URLs, so a case for this one would blame the same fault
      twice.
  - id: url-names-object
    level: SHOULD
    document: RFC 9110
    section: "7.1"
    summary: A request acts on the object that its URL names, and on no other
  - id: success-status
    level: SHOULD
    document: RFC 9110
    section: "15.3"
    summary: A command that succeeds gets a 2xx status
  - id: no-server-error
    level: MUST
    document: RFC 5730
    section: "2"
    summary: Neither a valid command nor a client's mistake is answered with 5xx
  - id: response-body
    level: MUST
    document: RFC 5730
    section: "2"
    summary: Info, poll, create, renew and transfer status are answered with their response message
  - id: client-query-method
    level: MUST
    section: Endpoints
    summary: A client uses POST for a query that needs a body, and does not send authInfo in both header and body
    untested: It binds the client, not the server.
  - id: safe-methods
    level: MUST
    document: RFC 9110
    section: "9.2.1"
    summary: GET on the URL of an action does not carry that action out
  - {id: check-endpoint, section: Check for Existence}
  - {id: head-no-body, section: Check for Existence}
  - id: check-header
    level: MUST
    section: Check for Existence
    summary: The answer to a check has RPP-Check-Avail, with true or false
  - id: check-one-object
    level: MUST
    section: Check for Existence
    summary: A check is about one object
    untested: The URL has room for only one.
  - {id: info-endpoint, section: Resource Information}
  - id: info-by-header
    level: MUST
    section: Resource Information
    summary: GET on an object's URL takes authInfo from the RPP-AuthInfo header
  - {id: poll-endpoint, section: Poll for Messages}
  - {id: ack-endpoint, section: Delete Message}
  - id: ack-no-body
    level: MUST
    section: Delete Message
    summary: An acknowledgement that succeeds is answered without a body
  - id: ack-queue-size
    level: MUST
    section: Delete Message
    summary: The answer to an acknowledgement says in RPP-Queue-Size how many messages are left
  - {id: create-endpoint, section: Create Resource}
  - id: create-status
    level: MUST
    section: Create Resource
    summary: A create that makes the object gets 200
  - id: create-location
    level: MUST
    section: Create Resource
    summary: The answer to a create has a Location that names the new object
  - {id: delete-endpoint, section: Delete Resource}
  - {id: delete-status, section: Delete Resource}
  - id: renew-endpoint
    level: MUST
    section: Renew Resource
    summary: POST on a domain's /renewal renews it, by the parameters current-date, unit and value
  - id: renew-location
    level: MUST
    section: Renew Resource
    summary: The answer to a renewal has a Location that names the domain
  - id: transfer-request-endpoint
    level: MUST
    section: Start
    summary: POST on an object's /transfer, with authInfo in RPP-AuthInfo, requests its transfer
  - id: transfer-location
    level: MUST
    section: Start
    summary: The answer to a transfer request has a Location that names the object or its transfer
  - id: transfer-query-endpoint
    level: MUST
    section: Status
    summary: GET on an object's /transfer reports its latest transfer
  - id: transfer-query-by-header
    level: MUST
    section: Status
    summary: GET on an object's /transfer takes authInfo from the RPP-AuthInfo header
  - id: transfer-cancel-endpoint
    level: MUST
    section: Cancel
    summary: POST on /transfer/cancelation by the requester cancels the transfer
  - id: transfer-reject-endpoint
    level: MUST
    section: Reject
    summary: POST on /transfer/rejection by the sponsor rejects the transfer
  - id: transfer-approve-endpoint
    level: MUST
    section: Approve
    summary: POST on /transfer/approval by the sponsor approves the transfer
  - id: update-endpoint
    level: MUST
    section: Update Resource
    summary: PATCH on an object's URL updates it
  - {id: command-fits-route, section: Update Resource}
  - {id: authentication, section: Security Considerations}
  - id: no-session
    level: MUST
    document: RFC 9110
    section: "3.3"
    summary: >-
      Neither a connection nor a cookie outranks a request's own credentials. A cookie in their place gets a warning
  - {id: client-credentials, section: Security Considerations}
  - {id: independent-requests, document: RFC 5730, section: "2.1"}
  - {id: tls, section: Security Considerations}
  - {id: tls-version, section: Security Considerations}
  - {id: tls-client-identity, section: Security Considerations}
