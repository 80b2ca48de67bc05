version: 1
cases:
  - id: check/free
    title: A name that nobody has is available
    for: {kind: {domain: {object: domain}, host: {object: external host}, contact: {object: contact}}}
    smoke: [host, contact]  # check/taken has the domain
    essential: true
    given: {a: "free ${kind.object}"}
    steps:
      # An answer that does not say is the fault of its header, which an invariant reports.
      - {do: check, on: a, expect: {outcome: success, because: check-endpoint}}
      - do: check
        on: a
        assume: &says {available: [true, false]}
        expect: {available: true, because: check-availability}

  - id: check/taken
    title: The name of an object that exists is not available
    for: {object: [domain, host, contact]}
    smoke: [domain]
    essential: true
    given: {a: "shared ${object}"}
    steps:
      - {do: check, on: a, expect: {outcome: success, because: check-endpoint}}
      - {do: check, on: a, assume: *says, expect: &taken {available: false, because: check-availability}}

  - id: check/taken-by-another
    title: The name of another account's object is not available
    for: {object: [domain, host, contact]}
    given: {a: "shared ${object}"}
    steps:
      - {do: check, on: a, as: second, assume: *says, expect: *taken}

  - id: check/invalid
    title: A name that could not be created is not called available
    for:
      kind:
        domain: {object: domain, id: "-${prefix}-.${zone}"}
        host: {object: external host, id: "-${prefix}-.${policy.external-zone}"}
        contact: {object: contact, id: "${prefix|pad 40}"}
    given:
      a: {object: "free ${kind.object}", with: {id: $kind.id}}
    steps:
      - do: check
        on: a
        expect: {any: [{outcome: refused}, {available: {not: true}}], because: check-invalid}

  # An HTTP library throws such a body away, so these read the connection's bytes.
  - id: check/no-body
    title: Nothing follows the headers of the answer to HEAD
    for: {object: [domain, host, contact], state: [shared, free]}
    given: {a: "${state} ${object}"}
    steps:
      - {do: check, on: a, connection: new, expect: &bodiless {body: {present: false}, because: head-no-body}}

  - id: check/no-body-refused
    title: Nothing follows the headers of a refusal of HEAD
    for:
      cause:
        credentials: {request: {credentials: none}, id: "${prefix}.${zone}"}
        name: {id: "-${prefix}-.${zone}"}
        services: {request: {headers: {services: "urn:example:rppspec:none-1.0"}}, id: "${prefix}.${zone}"}
    given:
      a: {object: free domain, with: {id: $cause.id}}
    steps:
      - do: check
        on: a
        connection: new
        request: $cause.request
        assume: {outcome: [success, refused]}
        expect: *bodiless
