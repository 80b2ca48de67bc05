version: 1
cases:
  - id: negotiation/list
    title: The media type is found in a list, whatever its weight
    for:
      form:
        first: {accept: "${media-type}; version=${profile.version}, application/rpp+x-none"}
        last: {accept: "application/rpp+x-none,${media-type};version=${profile.version}"}
        weights: {accept: "application/rpp+x-none;q=0.9, ${media-type}; version=${profile.version}; q=0.1"}
        empty-items: {accept: "application/rpp+x-none, ,${media-type}; version=${profile.version},"}
    given: &domain {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept: $form.accept}}
        expect: {outcome: success, format: $format, because: accept-list}

  - id: negotiation/nothing-acceptable
    title: A request that accepts no format of the server's is refused, and is not carried out
    for: {step: {info: {do: info, object: domain}, create: {do: create, object: free domain}}}
    given: {a: $step.object}
    steps:
      - do: $step.do
        on: a
        request: {headers: {Accept: "application/rpp+x-none; version=${profile.version}"}}
        expect: {status: [406, 400], because: not-acceptable}
        unchanged: a

  - id: negotiation/unknown-version
    title: A version that the server lacks gets 406
    given: *domain
    steps:
      - do: info
        on: a
        request: {headers: {Accept: &future "${media-type}; version=99.0", Content-Type: *future}}
        expect: {status: 406, because: version-unsupported}

  - id: negotiation/version
    title: The response names the version that was asked for
    given: *domain
    steps:
      - do: info
        on: a
        expect:
          header.Content-Type: {matches: '; *[Vv]ersion="?${profile.version}'}
          because: version-named

  - id: negotiation/unknown-content-type
    title: JSON under another label gets 415
    for: {label: {unknown: {type: application/rpp+x-none}, text: {type: text/plain}}}
    given: {a: free domain}
    steps:
      - do: create
        on: a
        request:
          headers: {Content-Type: $label.type, Accept: "${media-type}; version=${profile.version}, ${label.type};q=0.1"}
        expect: {status: 415, because: unsupported-media-type}
        unchanged: a

  - id: negotiation/not-json
    title: Content that is not JSON gets 400
    for:
      sent:
        truncated: {text: "${body|half}"}
        prose: {text: this is not a message}
        xml: {text: "<name>${a.id}</name>"}
    given: {a: free domain}
    steps:
      - do: create
        on: a
        request: {body: $sent.text}
        expect: {status: 400, because: malformed-content}
        unchanged: a
