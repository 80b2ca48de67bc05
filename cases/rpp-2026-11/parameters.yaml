version: 1
cases:
  - id: parameters/unknown
    title: A parameter that the operation lacks gets 400, and nothing is done
    for:
      command:
        info: {do: info, object: domain, query: {rppspecNone: "1"}}
        other-object: {do: info, object: host, query: {hostsFilter: all}}
        create: {do: create, object: free domain, query: {rppspecNone: "1"}}
        delete: {do: delete, object: domain, query: {rppspecNone: "1"}}
    given: {a: $command.object}
    steps:
      - do: $command.do
        on: a
        request: {query: $command.query}
        expect: {status: 400, because: unknown-parameter}
        unchanged: a

  - id: parameters/repeated
    title: A parameter that may occur once gets 400 when it occurs twice
    for:
      parameter:
        hosts: {query: hostsFilter=all&hostsFilter=del}
        include: {query: includeElements=name&includeElements=name}
    given: &domain {a: shared domain}
    steps:
      - {do: info, on: a, request: {query: $parameter.query}, expect: {status: 400, because: repeated-parameter}}

  - id: parameters/bad-value
    title: A hosts filter that does not exist is refused
    given: *domain
    steps:
      - {do: info, on: a, with: {hosts: some}, expect: {refused: bad-value, because: parameter-value}}

  - id: parameters/unknown-element
    title: An element that the object cannot have is refused
    for:
      element:
        unknown: {object: domain, name: rppspecNone}
        capitals: {object: domain, name: AUTHINFO}
        other-object: {object: host, name: authInfo}
    given: {a: "shared ${element.object}"}
    steps:
      - do: info
        on: a
        request: {query: "includeElements=${element.name}"}
        expect: {refused: true, because: include-unknown}

  - id: parameters/on-demand
    title: AuthInfo is not shown unless it is asked for
    for: {object: [domain, contact]}
    given: {a: "free ${object}"}
    steps:
      - {do: create, on: a, expect: &hidden {pointer(/authInfo): {present: false}, because: on-demand}}
      - {do: info, on: a, request: {query: ""}, expect: *hidden}
      - {do: info, on: a, expect: {pointer(/authInfo/method): {if-present: authinfo}, because: create-reads-back}}
