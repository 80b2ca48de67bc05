version: 1
cases:
  - id: transfer/details
    title: A transfer's data stays the same from its request to its end, and agrees with the object
    for:
      ending:
        approve: {verb: approve, by: first, keeper: second, actors: [$first]}
        reject: {verb: reject, by: first, keeper: first, actors: [$first]}
        # RFC 5730 names the client that could answer, and RFC 5731 the one that acted.
        cancel: {verb: cancel, by: second, keeper: first, actors: [$first, $second]}
      object: [domain, contact]
    given: {a: $object}
    steps:
      - {do: info, on: a, save: before}
      - {do: transfer-request, on: a, as: second, save: request}
      - do: transfer-query
        on: a
        skip-if: &at-once
          any:
            - {transfer-status: [clientApproved, serverApproved]}
            - {outcome: refused, $request.result: 1000}
          why: this registry approves a transfer at once
        save: pending
        expect:
          $request.requested: {if-present: {near: $this.requested, within: 2}}
          $request.action-date: {if-present: {near: $this.action-date, within: 2}}
          # The time to answer does not end before it begins.
          action-date: {near: "${this.requested|plus 1000d}", within: 86400000}
          because: transfer-details
      - do: transfer-${ending.verb}
        on: a
        as: $ending.by
        save: end
        expect:
          requester: {if-present: $second}
          requested: {if-present: {near: $pending.requested, within: 2}}
          actor: {if-present: {one-of: $ending.actors}}
          because: transfer-details
      - do: transfer-query
        on: a
        as: $ending.keeper
        assume: {transfer-status: {not: pending}}
        expect:
          requester: $second
          requested: {near: $pending.requested, within: 2}
          actor: {one-of: $ending.actors}
          $end.action-date: {if-present: {near: $this.action-date, within: 2}}
          because: transfer-details
      - do: info
        on: a
        as: $ending.keeper
        expect:
          - {any: [{$before.roid: {present: false}}, {roid: $before.roid}], because: roid}
          - creator: {if-present: $first}
            any: [{$before.created: {present: false}}, {created: {if-present: $before.created}}]
            because: info-data
          - any:
              - {$end.transfer-status: {not: clientApproved}}
              - $request.expiry: &same-day {if-present: {near: $this.expiry, within: 259200}}
                $pending.expiry: *same-day
                $end.expiry: *same-day
            because: transfer-details
          - any:
              - {$end.transfer-status: {not: clientApproved}}
              - {transferred: {if-present: {near: $now, within: 1500}}}
            because: event-dates

  - id: transfer/period
    title: The period of a transfer counts when it is approved, and not when it is rejected
    for:
      ending:
        approve:
          verb: approve
          keeper: second
          sponsor: $second
          expect:
            - {$end.expiry: {if-present: {near: $this.expiry, within: 2}}, because: transfer-details}
            - {$request.expiry: {if-present: {near: $this.expiry, within: 259200}}, because: transfer-details}
            # A registry may have its own rule for what a transfer adds.
            - {expiry: {near: "${a.expiry|plus policy.period}", within: 259200}, because: transfer-details, warn: true}
        reject:
          verb: reject
          keeper: first
          sponsor: $first
          expect: [{expiry: $a.expiry, transferred: {present: false}, because: transfer-rejected}]
    about: transfer-request
    given: {a: {object: domain, with: {period: $policy.period}}}
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {period: $policy.period}
        skip-if:
          any: [{outcome: refused}, {transfer-status: [clientApproved, serverApproved]}, {result: 1000}]
          why: the registry takes no period for a transfer, or approves it at once
        save: request
      - {do: "transfer-${ending.verb}", on: a, save: end}
      - {do: info, on: a, as: $ending.keeper, assume: {sponsor: $ending.sponsor}, expect: $ending.expect}

  - id: transfer/end-by-body
    title: A transfer can be approved and rejected with a body
    profiles: [repp-2023-11, repp-2023-12, repp-json-2023-12]
    for:
      ending:
        approve: {verb: approve, status: clientApproved, rule: approved}
        reject: {verb: reject, status: clientRejected, rule: rejected}
      object: [domain, contact]
    essential: true
    given: {a: "transferring ${object}"}
    steps:
      - do: transfer-${ending.verb}
        on: a
        via: body
        expect:
          - {outcome: success, because: "transfer-${ending.verb}-endpoint"}
          - {transfer-status: {if-present: $ending.status}, because: "transfer-${ending.rule}"}

  # The drafts call its body a reject, and EPP has a cancel for it. So this only warns.
  - id: transfer/cancel-by-body
    title: A transfer can be cancelled with a body
    profiles: [repp-2023-12, repp-json-2023-12]
    for: {object: [domain, contact]}
    essential: true
    given: {a: "transferring ${object}"}
    steps:
      - do: transfer-cancel
        on: a
        as: second
        via: body
        expect: {outcome: success, because: transfer-cancel-endpoint, warn: true}

  - id: transfer/period-in-answer
    title: A period in the approval of a transfer is ignored
    profiles: [repp-2023-11, repp-2023-12, repp-json-2023-12]
    codecs: epp-xml
    given: {a: {object: transferring domain, with: {period: $policy.period}}}
    steps:
      - do: transfer-approve
        on: a
        via: body
        request: {edit: [{replace: </domain:name>, with: '</domain:name><domain:period unit="y">5</domain:period>'}]}
        expect: {outcome: success, because: transfer-approved}
      - do: info
        on: a
        as: second
        expect: {expiry: {not: {near: "${a.expiry|plus 2000d}", within: 17280000}}, because: transfer-approved}
