version: 1
cases:
  - id: hello/greeting
    title: The root gives a greeting for the version in the URL
    smoke: true
    essential: true
    steps:
      - do: hello
        expect:
          - {outcome: success, because: hello-endpoint}
          - {versions: {has: "1.0"}, because: greeting-version}

  - id: hello/services
    title: The greeting lists each object type that the server manages
    for:
      kind:
        domain: {namespace: $namespace.domain}
        host: {namespace: $namespace.host}
        contact: {namespace: $namespace.contact}
    steps:
      - do: hello
        skip-if:
          codec: epp-json
          services: {present: false}
          why: the greeting lists no namespaces, as in the JSON mapping's own example
        expect: {services: {has: $kind.namespace}, because: greeting-services}

  - id: hello/clock
    title: The greeting's date is within five minutes of our clock
    steps:
      - {do: hello, expect: {server-date: {near: $now, within: 300}, because: greeting-clock}}

  - id: hello/languages
    title: Greetings on separate connections list the same languages
    steps:
      - {do: hello, connection: new, save: earlier}
      - {do: hello, connection: new, expect: &same {languages: $earlier.languages, because: language-consistency}}
      - {do: hello, connection: new, expect: *same}
