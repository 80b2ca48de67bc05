# This draft holds only the command sections. What it does not restate binds as in repp-2023-12.
version: 1
document: repp-json-2023-12
like: repp-2023-12  # an entry with no summary takes its text and level from there
requirements:
  - {id: hello-endpoint, section: "6.1"}
  - {id: greeting-version, section: "6.1"}
  - {id: no-login, section: "6.2"}
  - {id: services-checked, section: "6.2"}
  - {id: no-logout, section: "6.3"}
  - {id: client-query-method, section: "6.4"}
  - {id: check-endpoint, section: "6.4.1"}
  - {id: check-header, section: "6.4.1"}
  - {id: head-no-body, section: "6.4.1"}
  - {id: info-endpoint, section: "6.4.2"}
  - {id: info-by-body, section: "6.4.2"}
  - {id: poll-endpoint, section: "6.4.2"}
  - {id: ack-endpoint, section: "6.4.2"}
  - {id: transfer-query-endpoint, section: "6.4.2"}
  - {id: transfer-query-by-body, section: "6.4.2"}
  - id: transfer-query-by-header
    level: MUST
    section: "6.4.2"
    summary: GET on /transfers/latest takes authInfo from the REPP-authInfo header
    disputed: Only an example shows the header, and the prose asks for POST.
  - id: response-body
    level: MUST
    section: "6.5"
    summary: A command that succeeds is answered with its EPP response, which only update and delete may leave out
  - {id: create-endpoint, section: "6.5.1"}
  - {id: create-status, section: "6.5.1"}
  - {id: delete-endpoint, section: "6.5.2"}
  - {id: delete-status, section: "6.5.2"}
  - id: renew-endpoint
    level: MUST
    section: "6.5.3"
    summary: POST on a domain's /renewals renews it
  - id: renew-status
    level: MUST
    section: "6.5.3"
    summary: A renewal that succeeds gets 201
  - {id: transfer-request-endpoint, section: "6.5.4.1"}
  - {id: transfer-request-status, section: "6.5.4.1"}
  - id: transfer-request-by-header
    level: MUST
    section: "6.5.4.1"
    summary: A transfer request needs no body when its authInfo is in the REPP-authInfo header
    disputed: The prose allows an empty body, and only an example shows the header.
  - id: transfer-location
    level: MUST
    section: "6.5.4.1"
    summary: The answer to a transfer request has a Location that names the transfer or its object
  - {id: transfer-cancel-endpoint, section: "6.5.4.2"}
  - {id: transfer-reject-endpoint, section: "6.5.4.3"}
  - {id: transfer-approve-endpoint, section: "6.5.4.4"}
  - {id: update-endpoint, section: "6.5.5"}
  - {id: command-fits-route, section: "6.5.5"}
  - id: update-location
    level: MUST
    section: "6.5.5"
    summary: The answer to an update has a Location that names the object
  - {id: extension-urls, document: RFC 9110, section: "15.5.5"}
