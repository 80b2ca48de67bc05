version: 1
invariants:
  # A bare HTTP error, with no result code, is not a response of the protocol and needs none of its headers.
  - id: invariants/svtrid-header
    title: A response without a message has the svTRID header
    when:
      format: {present: false}
      any: [{outcome: success, sent.operation: {present: true}}, {header.result: {present: true}}]
    expect: {header.svtrid: {present: true}, because: svtrid-header}

  - id: invariants/cltrid-header
    title: A response without a message gives the clTRID back in a header
    when:
      format: {present: false}
      sent.cltrid: {present: true}
      any:
        - {outcome: success, sent.operation: {present: true}, sent.altered: false}
        - {header.result: {present: true}, sent.header.cltrid: {present: true}, status: {not: [401, 403]}}
        - {header.cltrid: {present: true}, sent.header.cltrid: $this.sent.cltrid}
    expect: {headers.cltrid: $this.sent.cltrid, because: cltrid-header}

  - id: invariants/svtrid-agreement
    title: Header and body give the same svTRID
    when: {header.svtrid: {present: true}, body.svtrid: {present: true}}
    expect: {header.svtrid: $this.body.svtrid, because: svtrid-agreement}

  - id: invariants/cltrid-agreement
    title: Header and body give the same clTRID
    when: {header.cltrid: {present: true}, body.cltrid: {present: true}}
    expect: {header.cltrid: $this.body.cltrid, because: cltrid-agreement}

  - id: invariants/code-agreement
    title: Header and body give the same result code
    when: {headers.result: {present: true}, body.result: {present: true}}
    expect: {headers.result: $this.body.result, because: code-agreement}

  - id: invariants/code-syntax
    title: The result code header holds an EPP result code
    when: {header.result: {present: true}}
    expect:
      header.result: {matches: "^(100[01]|130[01]|1500|200[0-5]|210[0-6]|220[0-2]|230[0-8]|2400|250[0-2])$"}
      because: code-syntax

  - id: invariants/code-header-bodiless
    title: A response with a body has no result code header
    when:
      format: {present: true}
      # A header that contradicts the body is the graver fault, and is reported as that alone.
      any: [{headers.result: {present: false}}, {body.result: {present: false}}, {headers.result: $this.body.result}]
    expect: {header.result: {present: false}, because: code-header-bodiless}

  - id: invariants/code-header
    title: Every response to a command has the result code header
    when:
      sent.operation: {present: true}
      sent.credentials: own
      outcome: [success, refused]
      status: {not: [401, 405]}
      any: [{status: {not: 404}}, {result: {present: true, not: [2000, 2101]}}]
    expect: {header.result: {present: true}, because: code-header}

  - id: invariants/code-header-unrouted
    title: The result code header is also on a 401 and on the answer to an unknown route
    when:
      any:
        - {status: [401, 405]}
        - {status: 403, sent.credentials: {not: own}}
        - {status: 404, result: {if-present: [2000, 2101]}}
    expect: {header.result: {present: true}, because: code-header-unrouted}

  - id: invariants/check-header
    title: A check says in its header whether the object is available
    when: {sent.operation: check, outcome: success}
    expect: {header.available: {one-of: $profile.availability}, because: check-header}

  - id: invariants/check-reason
    title: A check gives a reason only for a name that is not available, and keeps it short
    when: {sent.operation: check, header.reason: {matches: "."}}
    expect:
      available: {not: true}
      header.reason: {matches: "^.{1,32}$|[^ -~]"}  # bytes say little about the length of text outside ASCII
      because: check-reason
