# Who is told of what. The client that ends a transfer has the answer to its own command, and needs no message.
version: 1
cases:
  - id: poll/request-data
    title: The message about a transfer request holds the transfer's data
    for: {object: [domain, contact]}
    needs: queue
    given: {a: "transferring ${object}"}
    steps:
      - do: poll
        until: &arrived {message-id: {present: true}}
        skip-if:
          outcome: success
          kind: {if-present: {not: transfer}}
          any: [{kind: {present: true}}, {message-text: {if-present: {not: {contains: transfer}}}}]
          why: the first message in the queue is not about the transfer
        expect:
          - id: $a.id
            transfer-status: pending
            requester: $second
            actor: $first
            action-date: {near: "${this.requested|plus 1000d}", within: 86400000}  # not before the request
            because: transfer-message
          - {requested: &recent {if-present: {near: $now, within: 1500}}, message-date: *recent, because: event-dates}

  - id: poll/request-expiry
    title: The message about a transfer request has the expiry that the transfer would bring
    needs: queue
    given: {a: {object: domain, with: {period: $policy.period}}}
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {period: $policy.period}
        skip-if:
          any: [{outcome: refused}, {expiry: {if-present: {present: false}}}]
          why: the registry takes no period for a transfer, or does not say what it brings
        save: request
      - do: poll
        until: *arrived
        skip-if: {outcome: success, kind: {if-present: {not: transfer}}, why: the first message holds no transfer}
        expect: {expiry: {if-present: {near: $request.expiry, within: 2}}, because: transfer-message}

  - id: poll/outcome
    title: The requester is told how the sponsor answered
    for: {ending: {approve: {verb: approve, status: clientApproved}, reject: {verb: reject, status: clientRejected}}}
    needs: queue
    given: {a: transferring domain}
    steps:
      - {do: "transfer-${ending.verb}", on: a, assume: {transfer-status: {if-present: $ending.status}}}
      - do: poll
        as: second
        until: *arrived
        save: head
        expect:
          - {all: *arrived, because: pending-notice}
          - {any: [{message-id: {present: false}}, {kind: [transfer, pending], id: $a.id}], because: transfer-message}
      # A server may first have told the requester of its own request.
      - {do: ack, as: second, with: {id: $head.message-id}}
      - do: poll
        as: second
        until: &told
          any:
            - {$head.transfer-status: $ending.status}
            - {$head.kind: pending}
            - {transfer-status: $ending.status}
            - {kind: pending}
        assume: {message-id: {if-present: {not: $head.message-id}}}
        expect: {all: *told, because: pending-notice}

  # A cancellation completes nothing, so only the advice to tell a passive client applies.
  - id: poll/cancellation
    title: The sponsor is told that a transfer was cancelled
    needs: queue
    given: {a: transferring domain}
    steps:
      - do: poll
        until: *arrived
        skip-if:
          outcome: success
          message-id: {present: false}
          why: the registry queues no message for a transfer request
        save: head
      - {do: ack, with: {id: $head.message-id}}
      - {do: transfer-cancel, on: a, as: second}
      - {do: poll, until: *arrived, expect: {all: *arrived, because: pending-notice, warn: true}}

  - id: poll/pending-create
    title: The client is told when a create that was left pending has ended
    needs: queue
    given: {a: free domain}
    steps:
      - do: create
        on: a
        skip-if: {outcome: success, result: {not: 1001}, why: the registry creates a domain at once}
      - {do: poll, until: *arrived, expect: {all: *arrived, because: pending-notice}}
