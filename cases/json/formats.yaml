version: 1
cases:
  - id: json/same-object
    title: An object says the same in the other format
    for:
      kind:
        domain: {object: domain, helper: shared name-server, with: {ns: $n.id}}
        host: {object: host, with: {addresses: [$policy.ipv4, $policy.ipv6]}}
        contact: {object: contact, with: {street: ["${policy.street|first}", "2"], fax: $policy.fax}}
    needs: both-formats
    given:
      n: $kind.helper
      a: {object: $kind.object, with: $kind.with}
    steps:
      - {do: info, on: a, save: own, assume: {id: $a.id}}
      - {do: info, on: a, format: other, expect: {state: $own.state, because: formats-agree}}

  - id: json/mixed-formats
    title: A request in one format is answered in the other
    for: {object: [domain, host, contact]}
    needs: both-formats
    given: {a: "free ${object}"}
    steps:
      - do: create
        on: a
        request: {headers: {Accept: $other-media-type}}
        expect: {outcome: success, format: $other-format, because: formats-mix}

  - id: json/member-order
    title: A request whose members come in another order means the same
    for: {object: [domain, host, contact]}
    codecs: epp-json
    given: {a: "free ${object}"}
    steps:
      - do: create
        on: a
        request: {body: "${body|reverse}"}
        expect: {outcome: success, because: json-order}
