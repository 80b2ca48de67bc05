version: 1
cases:
  - id: identifiers/mismatch
    title: An update whose body names another object than the URL gets 412
    for: &changes
      kind:
        domain:
          object: domain
          helper: shared name-server
          with: {id: $b.id, add-ns: $n.id}
          kept: {ns: {lacks: $n.id}}
        host:
          object: host
          with: {id: $b.id, add-addresses: $policy.other-ipv4}
          kept: {addresses: {lacks: $policy.other-ipv4}}
        contact:
          object: contact
          with: {id: $b.id, email: $policy.other-email}
          kept: {email: {not: $policy.other-email}}
    given: {n: $kind.helper, a: $kind.object, b: $kind.object}
    steps:
      - {do: update, on: a, with: $kind.with, expect: &mismatch {status: 412, because: id-mismatch}, unchanged: [a, b]}

  - id: identifiers/mismatch-renew
    title: A renewal whose body names another domain than the URL gets 412
    given: {a: domain, b: domain}
    steps:
      - {do: renew, on: a, with: {id: $b.id}, expect: *mismatch, unchanged: [a, b]}

  - id: identifiers/mismatch-query
    title: A query whose body names another object than the URL gets 412
    for: {operation: [info, transfer-query], object: [domain, contact]}
    given: {a: $object, b: $object}
    steps:
      - do: $operation
        on: a
        via: body
        with: {id: $b.id, auth-info: $b.auth-info}
        skip-if:
          any: [{status: 405}, {status: [404, 501], result: {if-present: [2000, 2101]}}]
          why: the server takes no query with a body
        expect: *mismatch

  - id: identifiers/mismatch-host-info
    title: An info whose body names another host than the URL gets 412
    given: {a: shared host, b: host}
    steps:
      - do: info
        on: a
        via: body
        skip-if: {outcome: refused, why: a host has no authInfo and the server takes no info body for one}
      - {do: info, on: a, via: body, with: {id: $b.id}, expect: *mismatch}

  - id: identifiers/mismatch-transfer
    title: A transfer request whose body names another object than the URL gets 412
    for: {object: [domain, contact]}
    given: {a: $object, b: $object}
    steps:
      - {do: transfer-request, on: a, as: second, via: body, with: {id: $b.id}, expect: *mismatch, unchanged: [a, b]}

  - id: identifiers/mismatch-answer
    title: An answer to a transfer whose body names another object than the URL gets 412
    for: {object: [domain, contact]}
    given: {a: "transferring ${object}", b: "transferring ${object}"}
    steps:
      - {do: transfer-approve, on: a, via: body, with: {id: $b.id}, expect: *mismatch, unchanged: [a, b]}
      - {do: transfer-reject, on: a, via: body, with: {id: $b.id}, expect: *mismatch, unchanged: [a, b]}

  - id: identifiers/mismatch-cancel
    title: A cancellation whose body names another object than the URL gets 412
    for: {object: [domain, contact]}
    given: {a: "transferring ${object}", b: $object}
    steps:
      - {do: transfer-cancel, on: a, as: second, via: body, with: {id: $b.id}, expect: *mismatch, unchanged: a}

  # Where no status is prescribed, the server may refuse such a request or go by the URL.
  - id: identifiers/url-names-object
    title: An update does not change an object that only its body names
    about: update
    for: *changes
    given: {n: $kind.helper, a: $kind.object, b: $kind.object}
    steps:
      - {do: update, on: a, with: $kind.with, assume: {outcome: [success, refused]}}
      - {do: info, on: b, expect: {all: $kind.kept, because: url-names-object}}
