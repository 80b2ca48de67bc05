version: 1
cases:
  - id: negotiation/accept
    title: A format is found in a list, whatever its weight or letter case
    for:
      form:
        first: {accept: "${media-type}, application/x-rppspec-none"}
        last: {accept: "application/x-rppspec-none,${media-type}"}
        weights: {accept: "application/x-rppspec-none;q=0.9, ${media-type} ; q=0.1"}
        capitals: {accept: "${media-type|upper}"}
        empty-items: {accept: "application/x-rppspec-none, ,${media-type},"}
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept: $form.accept}}
        expect: {outcome: success, format: $format, because: accept}

  - id: negotiation/wildcard
    title: A wildcard is answered in a format of the server's choice
    for:
      form:
        any: {accept: "*/*"}
        application: {accept: "application/*"}
        fallback: {accept: "application/x-rppspec-none, */*;q=0.1"}
    once: true
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept: $form.accept}}
        expect: {outcome: success, because: accept}

  - id: negotiation/preference
    title: Of two formats, the one with the greater weight is chosen
    for:
      form:
        heavier-last: {accept: "${other-media-type};q=0.2, ${media-type};q=0.8"}
        heavier-first: {accept: "${media-type}, ${other-media-type};q=0.9"}
        excluded: {accept: "${other-media-type};q=0, */*"}
    needs: both-formats
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept: $form.accept}}
        expect: {outcome: success, format: $format, because: accept}

  - id: negotiation/second-type
    title: A format is served under each of its media types that the server knows
    profiles: rpp-2025-07
    codecs: epp-json
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept: "${media-types|last}"}}
        skip-if:
          any: [{outcome: refused}, {media-type: {not: "${media-types|last}"}}]
          why: the server knows JSON under one media type only
        expect: {format: $format, because: content-type}

  - id: negotiation/not-acceptable
    title: A request that accepts no format of the server's gets 406
    for:
      form:
        unknown: {accept: &none application/x-rppspec-none}
        range: {accept: "image/*"}
        zero: {accept: "${media-type};q=0"}
        longer: {accept: "${media-type}-none"}
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept: $form.accept}}
        expect: &refused {status: 406, because: not-acceptable}

  - id: negotiation/not-acceptable-service
    title: A hello or poll that accepts no format of the server's gets 406
    for: {operation: [hello, poll]}
    once: true
    steps:
      - {do: $operation, request: &picky {headers: {Accept: *none}}, expect: *refused}

  - id: negotiation/not-acceptable-read
    title: An info that accepts no format of the server's gets 406
    for: {object: [host, contact]}
    once: true
    given: {a: "shared ${object}"}
    steps:
      - {do: info, on: a, request: *picky, expect: *refused}

  - id: negotiation/not-acceptable-create
    title: A create that accepts no format of the server's gets 406 and is not carried out
    for: {object: [domain, host, contact]}
    given: {a: "free ${object}"}
    steps:
      - {do: create, on: a, request: *picky, expect: *refused, unchanged: a}

  - id: negotiation/not-acceptable-renew
    title: A renewal that accepts no format of the server's gets 406 and is not carried out
    given: {a: domain}
    steps:
      - {do: renew, on: a, request: *picky, expect: *refused, unchanged: a}

  # The other December draft lets these be answered without a body, and so without a format to object to.
  - id: negotiation/not-acceptable-change
    title: An update or delete that accepts no format of the server's gets 406 and is not carried out
    profiles: repp-2023-12
    once: true
    given: {a: domain}
    steps:
      - {do: update, on: a, with: {auth-info: $auth-info.new}, request: *picky, expect: *refused, unchanged: a}
      - {do: delete, on: a, request: *picky, expect: *refused, unchanged: a}

  - id: negotiation/not-acceptable-transfer
    title: A transfer command that accepts no format of the server's gets 406 and is not carried out
    once: true
    given: {a: transferring domain}
    steps:
      - {do: transfer-query, on: a, request: *picky, expect: *refused}
      - {do: transfer-cancel, on: a, as: second, request: *picky, expect: *refused, unchanged: a}
