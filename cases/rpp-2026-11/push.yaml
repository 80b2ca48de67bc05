# A transfer that the sponsor starts.
version: 1
cases:
  - id: push/request
    title: A push is complete at once, or awaits the client that it names
    essential: true
    given: {a: domain}
    steps:
      - do: transfer-request
        on: a
        with: {recipient: $second}
        save: request
        expect:
          - outcome: success
            recipient: &named {if-present: $second}
            transfer-status: [pending, clientApproved, serverApproved]
            because: push-pending
          - {requester: $first, any: [{actor: $second}, {transfer-status: {not: pending}}], because: transfer-pending}
      - do: transfer-query
        on: a
        as: second
        assume: {outcome: [success, refused]}
        expect:
          any:
            - {$request.transfer-status: {not: pending}}
            - {outcome: success, transfer-status: pending, recipient: *named}
          because: push-pending

  - id: push/end
    title: A push ends with the status and the sponsor that its ending calls for
    needs: push-transfer
    for:
      ending:
        approve: {verb: approve, by: second, status: clientApproved, keeper: second, sponsor: $second, rule: approved}
        reject: {verb: reject, by: second, status: clientRejected, keeper: first, sponsor: $first, rule: rejected}
        cancel: {verb: cancel, by: first, status: clientCancelled, keeper: first, sponsor: $first, rule: cancelled}
      object: [domain, contact]
    given: {a: $object}
    steps:
      - &push
        do: transfer-request
        on: a
        with: {recipient: $second}
        skip-if:
          any: [{outcome: refused}, {transfer-status: [clientApproved, serverApproved]}]
          why: the registry refuses this push, or completes it at once
        save: request
      - do: transfer-${ending.verb}
        on: a
        as: $ending.by
        expect:
          - {outcome: success, transfer-status: {if-present: $ending.status}, because: "transfer-${ending.rule}"}
          - {$request.recipient: *named, recipient: *named, because: push-pending}
      - do: info
        on: a
        as: $ending.keeper
        expect: {outcome: success, sponsor: $ending.sponsor, because: "transfer-${ending.rule}"}

  - id: push/not-sponsor
    title: A client cannot push another's domain to itself
    given: {a: domain}
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {recipient: $second}
        expect: &wrong-party {refused: true, because: push-transfer}
        unchanged: a

  - id: push/wrong-party
    title: The sponsor cannot approve or reject its own push, and the gaining client cannot cancel it
    about: transfer-approve
    given: {a: domain}
    steps:
      - *push
      - {do: transfer-approve, on: a, expect: *wrong-party, unchanged: a}
      - {do: transfer-reject, on: a, expect: *wrong-party, unchanged: a}
      - {do: transfer-cancel, on: a, as: second, expect: *wrong-party, unchanged: a}

  - id: push/message
    title: The gaining client is told of a push
    needs: queue
    given: {a: domain}
    steps:
      - *push
      - do: poll
        as: second
        until: &arrived {message-id: {present: true}}
        expect:
          all: *arrived
          kind: transfer
          transfer-status: pending
          id: {if-present: $a.id}
          recipient: *named
          because: push-notice

  - id: push/outcome
    title: The sponsor is told how the gaining client answered its push
    needs: [queue, push-transfer]
    given: {a: domain}
    steps:
      - *push
      - {do: transfer-reject, on: a, as: second, assume: {transfer-status: {if-present: clientRejected}}}
      - do: poll
        request: {query: {type: transferOutcomeMessage}}
        until: *arrived
        # A queue like EPP's knows no filter, and may first tell the sponsor of its own request.
        skip-if: {transfer-status: pending, why: the first message is about the request}
        expect: {all: *arrived, because: transfer-outcome}

  - id: push/period
    title: The period of a push is added when it is approved
    needs: push-transfer
    about: transfer-request
    given: {a: {object: domain, with: {period: $policy.period}}}
    steps:
      - do: transfer-request
        on: a
        with: {recipient: $second, period: $policy.period}
        skip-if:
          any: [{outcome: refused}, {transfer-status: [clientApproved, serverApproved]}]
          why: the registry takes no period for a push, or completes it at once
      - {do: transfer-approve, on: a, as: second}
      - do: info
        on: a
        as: second
        assume: {sponsor: $second}
        # A registry may have its own rule for what a transfer adds.
        expect:
          {expiry: {near: "${a.expiry|plus policy.period}", within: 259200}, because: transfer-details, warn: true}
