# What RFC 9110 asks of any origin server, where the drafts' own rules do not reach it.
version: 1
cases:
  - id: transport/wrong-method
    title: A 405 lists the method that the resource does have
    once: true
    steps:
      - request: {method: PUT, path: "/messages/${prefix}-0"}
        # An invariant reports a 405 that has no Allow at all.
        expect: {any: [{status: {not: 405}}, {header.Allow: {if-present: {contains: DELETE}}}], because: allow-header}

  - id: transport/header-spelling
    title: An unknown header is ignored, and a known one is found under any letter case
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {X-Rppspec-None: "1", Accept: null, aCCEPT: $media-type}}
        expect: {outcome: success, because: header-spelling}

  - id: transport/safe-get
    title: GET on the URL that approves a transfer does not approve it
    for:
      url:
        approval: {profile: rpp-2025-07, path: approval}
        transferApprove: {profile: rpp-2026-11, path: latest/transferApprove}
    profiles: $url.profile
    about: transfer-approve
    once: true
    given: {a: transferring domain}
    steps:
      - {request: {method: GET, path: "${a.path}${profile.transfers}/${url.path}"}, assume: {}}
      - {do: transfer-query, on: a, expect: {transfer-status: {not: clientApproved}, because: safe-methods}}
