version: 1
cases:
  - id: update/half-valid
    title: An update with one good and one bad part is refused whole
    for:
      kind:
        domain:
          object: domain
          helper: free name-server
          needs: host-objects
          with: {add-ns: $x.id, auth-info: $auth-info.new, add-status: clientHold}
          expect: {refused: [2303, 2305, bad-value], because: unknown-reference}
        host:
          object: host
          with: {add-addresses: [$policy.other-ipv4, 192.0.2.256]}
          expect: {refused: bad-value, because: address-syntax}
        contact:
          object: contact
          with: {email: $policy.other-email, voice: 026 555 0100}
          expect: {refused: bad-value, because: postal-syntax}
    needs: $kind.needs
    given: {x: $kind.helper, a: $kind.object}
    steps:
      - {do: update, on: a, with: $kind.with, expect: $kind.expect, unchanged: a}
