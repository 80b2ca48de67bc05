version: 1
cases:
  - id: delete/object
    title: A deleted object is gone, or is pending delete
    for: {object: [domain, host, contact]}
    smoke: true
    essential: true
    given: {a: $object}
    steps:
      - {do: delete, on: a, expect: {outcome: success, because: delete-endpoint}}
      - do: info
        on: a
        expect: {any: [{outcome: refused}, {statuses: {has: pendingDelete}}], because: delete-removes}

  - id: delete/pending-code
    title: A delete after which the domain is still there, pending, gets 1001
    given: {a: domain}
    steps:
      - {do: delete, on: a, save: answer}
      - do: info
        on: a
        assume: {outcome: [success, refused]}
        expect:
          any: [{outcome: refused}, {statuses: {lacks: pendingDelete}}, {$answer.result: {if-present: 1001}}]
          because: pending-code

  # A registry may clear away objects that nothing uses, so this only warns.
  - id: delete/spares-others
    title: A deleted domain leaves the hosts and contacts that it used
    needs: [host-objects, contacts]
    given:
      h: external host
      c: contact
      a: {object: domain, with: {ns: $h.id, billing: $c.id}}
    steps:
      - {do: delete, on: a}
      - {do: info, on: h, expect: &spared {outcome: success, because: delete-removes, warn: true}}
      - {do: info, on: c, expect: *spared}
