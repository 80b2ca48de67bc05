version: 1
cases:
  - id: transfer/request
    title: A requested transfer is pending, and the object stays with its sponsor
    for: &objects {object: [domain, contact]}
    smoke: [domain]
    essential: true
    given: {a: $object}
    steps:
      - do: transfer-request
        on: a
        as: second
        save: request
        expect: {outcome: success, because: transfer-request-endpoint}
      - do: info
        on: a
        skip-if:
          any:
            - {$request.transfer-status: [clientApproved, serverApproved]}
            - {$request.result: 1000, outcome: refused}
            - {$request.result: 1000, $request.transfer-status: {present: false}, sponsor: $second}
          why: this registry approves a transfer at once
        expect:
          - sponsor: $first
            $request.transfer-status: {if-present: pending}
            $request.requester: {if-present: $second}
            $request.actor: {if-present: $first}
            because: transfer-pending
          - {statuses: {has: pendingTransfer}, because: pending-transfer-status}

  - id: transfer/request-by-header
    title: A transfer can be requested with the authInfo in a header
    for: *objects
    given: {a: $object}
    steps:
      - do: transfer-request
        on: a
        as: second
        via: header
        expect: {outcome: success, because: transfer-request-by-header}

  - id: transfer/location
    title: The answer to a transfer request says where the transfer or its object is
    for: *objects
    given: {a: $object}
    steps:
      - {do: transfer-request, on: a, as: second, expect: {location: {contains: $a.path}, because: transfer-location}}

  - id: transfer/wrong-auth-info
    title: A transfer request with the wrong authInfo is refused
    for:
      object: [domain, contact]
      sent:
        other: {value: $auth-info.wrong}
        half: {value: "${a.auth-info|half}"}
    given: {a: $object}
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {auth-info: $sent.value}
        expect:
          - {refused: [2202, 2201, bad-value], because: transfer-auth-info}
          - {body: {not: {contains: $a.auth-info}}, because: auth-info-private}
        unchanged: a

  # RFC 5730 asks for authInfo, and the drafts show a request without it. So this only warns.
  - id: transfer/no-auth-info
    title: A transfer request without authInfo is refused
    profiles: [repp-2023-11, repp-2023-12, repp-json-2023-12, rpp-2025-07]
    for: *objects
    given: {a: $object}
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {auth-info: null}
        expect: {refused: true, because: transfer-auth-info, warn: true}
        unchanged: a

  - id: transfer/old-auth-info
    title: A transfer request with authInfo that has since been changed is refused
    for: *objects
    given: {a: $object}
    steps:
      - {do: update, on: a, with: {auth-info: $auth-info.new}}
      - {do: info, on: a, assume: {auth-info: {if-present: [$auth-info.new, ""]}}}
      - do: transfer-request
        on: a
        as: second
        expect: {refused: [2202, 2201, bad-value], because: transfer-auth-info}
        unchanged: a

  - id: transfer/unrelated-contact
    title: The authInfo of a contact that the domain does not use is refused
    needs: contacts
    given:
      c: {object: contact, as: second, with: {auth-info: $auth-info.new}}
      a: domain
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {auth-info: $c.auth-info, auth-roid: $c.roid}
        expect: {refused: true, because: transfer-auth-info}
        unchanged: a

  - id: transfer/registrant-unnamed
    title: The registrant's authInfo is refused when the request does not say whose it is
    needs: contacts
    given:
      c: {object: contact, with: {auth-info: $auth-info.new}}
      a: {object: domain, with: {registrant: $c.id}}
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {auth-info: $c.auth-info}
        # The sentence that asks for the repository id speaks to the client.
        expect: {refused: true, because: transfer-auth-info, warn: true}

  - id: transfer/own
    title: A sponsor cannot request the transfer of its own object
    for: *objects
    given: {a: $object}
    steps:
      - {do: transfer-request, on: a, expect: {refused: true, because: transfer-own}, unchanged: a}

  - id: transfer/twice
    title: A transfer cannot be requested while one is pending
    for: *objects
    given: {a: "transferring ${object}"}
    steps:
      - do: transfer-request
        on: a
        as: second
        expect: {refused: 2300, because: transfer-twice}
        unchanged: a

  - id: transfer/blocks
    title: While a transfer is pending, the sponsor cannot change the object
    for:
      kind:
        domain: {object: domain, with: {auth-info: $auth-info.new}, last: renew}
        contact: {object: contact, with: {email: $policy.other-email}, last: delete}
    given: {a: "transferring ${kind.object}"}
    steps:
      - do: update
        on: a
        with: $kind.with
        expect: &blocked {refused: [2304, 2300, 2306], because: pending-transfer-blocks}
        unchanged: a
      - {do: $kind.last, on: a, expect: *blocked, unchanged: a}
      - {do: delete, on: a, expect: *blocked, unchanged: a}
