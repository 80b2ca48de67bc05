version: 1
cases:
  - id: transfer/query
    title: Both parties can see a pending transfer
    for: &objects {object: [domain, contact]}
    smoke: [domain]
    essential: true
    given: &pending {a: "transferring ${object}"}
    steps:
      - do: transfer-query
        on: a
        expect:
          - {outcome: success, because: transfer-query-endpoint}
          - &shown {transfer-status: pending, requester: $second, actor: $first, because: transfer-pending}
      # A server may ask the requester for the authInfo again.
      - do: transfer-query
        on: a
        as: second
        expect:
          - {any: [{outcome: refused}, {transfer-status: pending}], because: transfer-pending}
          - {body: {not: {contains: $a.auth-info}}, because: auth-info-private}

  - id: transfer/query-by-body
    title: The requester can see a transfer with the authInfo in a body
    profiles: [repp-2023-12, repp-json-2023-12]
    for: *objects
    essential: true
    given: *pending
    steps:
      - do: transfer-query
        on: a
        as: second
        via: body
        with: {auth-info: $a.auth-info}
        expect: [{outcome: success, because: transfer-query-by-body}, *shown]

  # One sentence of this revision puts authInfo in a body and another in a header, so either will do.
  - id: transfer/query-by-body
    title: The requester can see a transfer with the authInfo in a body, or at least in a header
    profiles: repp-2023-11
    for: *objects
    essential: true
    given: *pending
    steps:
      - {do: transfer-query, on: a, as: second, via: header, with: {auth-info: $a.auth-info}, assume: {}, save: header}
      - do: transfer-query
        on: a
        as: second
        via: body
        with: {auth-info: $a.auth-info}
        expect:
          - {any: [{outcome: success}, {$header.outcome: success}], because: transfer-query-by-body}
          - {outcome: success, because: transfer-query-by-body, warn: true}
          - *shown

  - id: transfer/query-by-header
    title: The requester can see a transfer with the authInfo in a header
    for: *objects
    essential: true
    given: *pending
    steps:
      - {do: transfer-query, on: a}
      - do: transfer-query
        on: a
        as: second
        via: header
        with: {auth-info: $a.auth-info}
        expect: [{outcome: success, because: transfer-query-by-header}, *shown]

  - id: transfer/query-none
    title: An object that was never asked for has no transfer to show
    for: *objects
    given: {a: $object}
    steps:
      - do: transfer-query
        on: a
        expect:
          any: [{outcome: refused}, {transfer-status: {if-present: {not: pending}}}]
          because: transfer-not-pending
