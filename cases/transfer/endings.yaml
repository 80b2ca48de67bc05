version: 1
cases:
  - id: transfer/end
    title: A transfer ends with the status and the sponsor that its ending calls for
    for:
      ending:
        approve: {verb: approve, by: first, status: clientApproved, keeper: second, sponsor: $second, rule: approved}
        reject: {verb: reject, by: first, status: clientRejected, keeper: first, sponsor: $first, rule: rejected}
        cancel: {verb: cancel, by: second, status: clientCancelled, keeper: first, sponsor: $first, rule: cancelled}
      object: [domain, contact]
    smoke: [domain]
    essential: true
    given: {a: "transferring ${object}"}
    steps:
      - do: transfer-${ending.verb}
        on: a
        as: $ending.by
        expect:
          - {outcome: success, because: "transfer-${ending.verb}-endpoint"}
          - {transfer-status: {if-present: $ending.status}, because: "transfer-${ending.rule}"}
      - do: info
        on: a
        as: $ending.keeper
        save: after
        expect: {outcome: success, sponsor: $ending.sponsor, because: "transfer-${ending.rule}"}
      - do: transfer-query
        on: a
        as: $ending.keeper
        expect:
          - {transfer-status: $ending.status, because: "transfer-${ending.rule}"}
          - {$after.statuses: {lacks: pendingTransfer}, because: pending-transfer-status}

  - id: transfer/new-sponsor
    title: After a transfer, the new sponsor rules the object and the old one does not
    for:
      kind:
        domain: {object: domain, with: {auth-info: $auth-info.new}}
        contact: {object: contact, with: {email: $policy.other-email}}
    about: transfer-approve
    given: {a: "transferring ${kind.object}"}
    steps:
      - {do: transfer-approve, on: a}
      - {do: info, on: a, as: second, assume: {sponsor: $second, statuses: {lacks: pendingTransfer}}, save: after}
      - {do: update, on: a, with: $kind.with, expect: {refused: true, because: sponsor-only}}
      - {do: update, on: a, as: second, with: $kind.with, expect: {outcome: success, because: transfer-approved}}
      - {do: info, on: a, as: second, expect: {$after.transferred: {present: true}, because: transfer-date}}

  - id: transfer/subordinates
    title: A domain's subordinate hosts move with it
    about: transfer-approve
    given:
      a: transferring domain
      h: {object: host, under: a}
    steps:
      - {do: transfer-approve, on: a}
      - {do: info, on: a, as: second, assume: {sponsor: $second}}
      - do: info
        on: h
        as: second
        expect:
          - {outcome: success, sponsor: $second, because: transfer-subordinates}
          - {transferred: {near: $now, within: 1500}, because: event-dates}

  - id: transfer/approve-own-request
    title: The requester cannot approve its own request
    for: {object: [domain, contact]}
    given: {a: "transferring ${object}"}
    steps:
      - do: transfer-approve
        on: a
        as: second
        expect: &wrong-party {refused: true, because: transfer-party}
        unchanged: a

  # In REPP these two share a route, and who sends it decides which it is.
  - id: transfer/wrong-party
    title: The requester cannot reject a transfer, and the sponsor cannot cancel it
    profiles: [rpp-2025-07, rpp-2026-11]
    for: {object: [domain, contact]}
    given: {a: "transferring ${object}"}
    steps:
      - {do: transfer-reject, on: a, as: second, expect: *wrong-party, unchanged: a}
      - {do: transfer-cancel, on: a, expect: *wrong-party, unchanged: a}

  - id: transfer/not-pending
    title: With no transfer pending, there is nothing to approve, reject or cancel
    for: {object: [domain, contact]}
    given: {a: $object}
    steps:
      - {do: transfer-approve, on: a, expect: &never {refused: 2301, because: transfer-not-pending}}
      - {do: transfer-reject, on: a, expect: *never}
      - do: transfer-cancel
        on: a
        as: second
        # A client that asked for nothing may also be told that it has no right to cancel.
        expect: {refused: [2301, 2201, 2202, 2003, 2303], because: transfer-not-pending}
        unchanged: a

  - id: transfer/approve-after-cancel
    title: A cancelled transfer cannot be approved
    for: {object: [domain, contact]}
    given: {a: "transferring ${object}"}
    steps:
      - {do: transfer-cancel, on: a, as: second}
      - {do: info, on: a, assume: {sponsor: $first, statuses: {lacks: pendingTransfer}}}
      - {do: transfer-approve, on: a, expect: {refused: true, because: transfer-not-pending}, unchanged: a}

  - id: transfer/again
    title: A rejected transfer can be requested again
    for: {object: [domain, contact]}
    about: transfer-reject
    given: {a: "transferring ${object}"}
    steps:
      - {do: transfer-reject, on: a}
      - {do: info, on: a, assume: {sponsor: $first, statuses: {lacks: pendingTransfer}}}
      - do: transfer-request
        on: a
        as: second
        skip-if: {result: 2202, why: the registry changes the authInfo when a transfer is rejected}
        expect: {outcome: success, because: transfer-rejected}

  - id: transfer/old-sponsor
    title: After a transfer, the old sponsor is no longer shown the authInfo
    for: {object: [domain, contact]}
    about: transfer-approve
    given: {a: "transferring ${object}"}
    steps:
      - {do: transfer-approve, on: a}
      - {do: info, on: a, as: second, assume: {sponsor: $second}}
      - do: info
        on: a
        assume: {outcome: [success, refused]}
        expect: {body: {not: {contains: $a.auth-info}}, because: auth-info-private}
