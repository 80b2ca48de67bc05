# A host moves with the domain that it lies under, and in no other way.
version: 1
cases:
  - id: transfer/name-servers-stay
    title: A name server that lies under another domain does not move
    about: transfer-approve
    given:
      h: host
      a: {object: transferring domain, with: {ns: $h.id}}
    steps:
      - {do: transfer-approve, on: a}
      - {do: info, on: h, expect: &stays {outcome: success, sponsor: $first, because: transfer-subordinates}}

  - id: transfer/subordinates-stay
    title: The hosts of a domain whose transfer is rejected do not move
    about: transfer-reject
    given:
      a: transferring domain
      h: {object: host, under: a}
    steps:
      - {do: transfer-reject, on: a}
      - {do: info, on: a, assume: {sponsor: $first}}
      - {do: info, on: h, expect: *stays}

  - id: transfer/host
    title: A host cannot be transferred
    once: true
    about: transfer-request
    given: {h: host}
    steps:
      - request: {method: POST, path: "${h.path}${profile.transfers}"}
        as: second
        expect: {refused: true, because: host-transfer}
