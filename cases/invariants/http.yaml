version: 1
invariants:
  - id: invariants/http-response
    title: Every response is well-formed HTTP
    expect: {trouble: {not: malformed}, because: http-response}

  - id: invariants/no-server-error
    title: No request is answered with a server error
    when: {status: {not: [502, 503, 504]}}  # these come from a gateway or an outage, and make a case inconclusive
    expect: {server-error: false, because: no-server-error}

  - id: invariants/auth-challenge
    title: A 401 says how to authenticate
    when: {status: 401}
    expect: {header.WWW-Authenticate: {matches: "^[A-Za-z]"}, because: auth-challenge}

  - id: invariants/allow-header
    title: A 405 says which methods the resource has
    when: {status: 405}
    expect: {header.Allow: {present: true}, because: allow-header}

  - id: invariants/date-header
    title: Every response but a server error has a Date in HTTP's format
    when: {status: {below: 500}}
    expect:
      header.Date: {matches: "^[A-Z][a-z]{2}, [0-9]{2} [A-Z][a-z]{2} [0-9]{4} [0-9]{2}:[0-9]{2}:[0-9]{2} (GMT|UTC)$"}
      because: date-header

  # The older drafts' examples write UTC, so this only warns.
  - id: invariants/date-zone
    title: The Date of a response ends in GMT
    when: &dated {date: {present: true}}
    expect: {header.Date: {not: {contains: UTC}}, because: date-header, warn: true}

  - id: invariants/date-current
    title: The Date of a response is the present time
    when: *dated
    expect: {date: {near: $now, within: 1500}, because: date-current}

  - id: invariants/no-content-length
    title: A 204 has no Content-Length
    when: {status: 204}
    expect: {header.Content-Length: {present: false}, because: no-content-length}

  - id: invariants/content-language
    title: Content-Language names the language of the message
    when: {header.Content-Language: {present: true}, body.language: {present: true}}
    expect:
      any:
        - {header.Content-Language: {contains: $this.body.language}}
        - {body.language: {contains: $this.header.Content-Language}}
      because: content-language

  - id: invariants/location-names-object
    title: The Location of a new object names it
    when: {sent.operation: create, status: 201, sent.altered: false, location: {present: true}}
    expect:
      any: [{location: {contains: $this.sent.id}}, {location: {contains: $this.id}}]  # a server may choose the id
      because: location-names-object

  - id: invariants/content-type
    title: Content-Type names the format of the body
    when: {format: {present: true}}
    expect: {labelled: true, because: content-type}

  - id: invariants/accept
    title: A success comes in the format that was asked for
    when: {outcome: success, format: {present: true}, sent.format: {present: true}}
    expect: {format: $this.sent.format, because: accept}

  # With these codes the command got as far as its object, so no gateway has answered in the server's place.
  - id: invariants/accept-refusal
    title: A refusal comes in the format that was asked for
    when: {body.result: {above: 2201, below: 2306}, sent.credentials: own, sent.format: {present: true}}
    expect: {format: $this.sent.format, because: accept}

  - id: invariants/success-status
    title: A success has its endpoint's HTTP status
    when: {outcome: success, sent.altered: false, sent.operation: {present: true, not: {one-of: $profile.own-status}}}
    expect: {status: {one-of: $this.route.status}, because: success-status}

  # An action that is only pending has not yet made, deleted or renewed anything, so its status is left open.
  - id: invariants/create-status
    title: A create has the HTTP status that the draft gives it
    when:
      sent.operation: create
      all: &done {outcome: success, sent.altered: false, result: {if-present: {not: 1001}}}
    expect: {status: {one-of: $this.route.status}, because: create-status}

  - id: invariants/delete-status
    title: A delete has the HTTP status that the draft gives it
    when: {sent.operation: delete, all: *done}
    expect: {status: {one-of: $this.route.status}, because: delete-status}

  - id: invariants/renew-status
    title: A renewal has the HTTP status that the draft gives it
    when: {sent.operation: renew, all: *done}
    expect: {status: {one-of: $this.route.status}, because: renew-status}

  - id: invariants/transfer-request-status
    title: A transfer request has the HTTP status that the draft gives it
    when: {sent.operation: transfer-request, outcome: success, sent.altered: false}
    expect: {status: {one-of: $this.route.status}, because: transfer-request-status}
