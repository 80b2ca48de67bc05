# A transfer request is the one way for a client to put a message into a queue. Each case starts with empty queues.
version: 1
cases:
  - id: poll/request
    title: The queue can be polled
    smoke: true
    essential: true
    steps:
      - {do: poll, expect: {outcome: success, because: poll-endpoint}}

  - id: poll/empty
    title: An empty queue gives 1300
    needs: queue
    steps:
      - {do: poll, expect: {result: 1300, message-id: {present: false}, because: poll-empty}}

  - id: poll/empty-elsewhere
    title: While the queue is empty, no other answer says that messages wait
    needs: queue
    given: {a: shared domain}
    steps:
      - {do: info, on: a, save: info}
      - do: poll
        skip-if: {message-id: {present: true}, why: a message has come meanwhile}
        expect: {$info.queue-count: {if-present: 0}, because: queue-count}

  - id: poll/message
    title: A transfer request is announced to the sponsor, in a message that stays until it is acknowledged
    needs: queue
    given: {a: transferring domain}
    steps:
      - do: poll
        until: &arrived {message-id: {present: true}}
        save: head
        expect: {result: {not: 1300}, because: transfer-notice}
      - do: poll
        expect:
          - $head.result: 1301
            $head.message-id: {present: true}
            $head.message-date: {present: true}
            $head.message-text: {present: true}
            because: poll-message
          - {message-id: $head.message-id, because: poll-keeps}

  - id: poll/ack
    title: An acknowledged message leaves the queue
    smoke: true
    essential: true
    needs: queue
    given: {a: transferring domain}
    steps:
      - &head
        do: poll
        until: *arrived
        skip-if: {result: 1300, why: the registry queues no message for a transfer request}
        save: head
      - {do: ack, with: {id: $head.message-id}, expect: {outcome: success, because: ack-endpoint}}
      - {do: poll, expect: {message-id: {if-present: {not: $head.message-id}}, because: ack-dequeues}}

  - id: poll/wrong-ack
    title: Neither an unknown id nor another account's acknowledgement takes a message off the queue
    needs: queue
    given: {a: transferring domain}
    steps:
      - *head
      - {do: poll, assume: &kept {message-id: $head.message-id}}
      - {do: ack, with: {id: "${prefix}-0"}, expect: {refused: true, because: ack-unknown}}
      - {do: poll, expect: {all: *kept, because: ack-dequeues}}
      # The requester may have a message of its own, even under the same id. Whatever it is shown must be its to take.
      - {do: poll, as: second, save: theirs}
      - do: ack
        as: second
        with: {id: "${theirs.message-id|or head.message-id}"}
        expect: {any: [{$theirs.message-id: {present: false}}, {outcome: success}], because: queue-private}
      - {do: poll, expect: {all: *kept, because: queue-private}}

  - id: poll/order
    title: Messages come oldest first, and the count follows them
    needs: queue
    given: {a: transferring domain, b: transferring domain}
    steps:
      - do: poll
        until: {queue-count: {above: 1}}
        skip-if: {result: 1300, why: the registry queues no message for a transfer request}
        save: head
        expect: {body: {not: {contains: $b.id}}, because: poll-order}
      - {do: poll, assume: *kept, expect: {queue-count: {above: 1}, because: queue-count}}
      - {do: ack, with: {id: $head.message-id}, save: answer}
      - do: poll
        assume: {message-id: {if-present: {not: $head.message-id}}}
        save: next
        expect:
          - {message-id: {present: true}, because: ack-dequeues}
          # RFC 5730 names the acknowledged message in one place, and the next one in another.
          - {$answer.message-id: {if-present: [$head.message-id, $this.message-id]}, because: queue-element}
      - do: ack
        with: {id: $next.message-id}
        expect:
          $answer.body.queue-count: {if-present: "${head.queue-count|plus -1}"}
          $next.queue-count: ${head.queue-count|plus -1}
          because: queue-count
      - do: poll
        expect:
          any: [{$next.queue-count: 1, message-id: {present: false}}, {queue-count: "${next.queue-count|plus -1}"}]
          because: queue-count

  - id: poll/ack-headers
    title: An acknowledgement is answered in headers alone
    needs: queue
    given: {a: transferring domain, b: transferring domain}
    steps:
      - *head
      - {do: ack, with: {id: $head.message-id}, save: answer, expect: {has-body: false, because: ack-no-body}}
      - do: poll
        assume: {message-id: {if-present: {not: $head.message-id}}}
        expect: {$answer.header.queue-count: "${this.queue-count|or 0}", because: ack-queue-size}

  - id: poll/count-agreement
    title: Header and body count the same number of messages
    profiles: [rpp-2025-07]
    needs: queue
    given: {a: transferring domain}
    steps:
      - do: poll
        until: {message-id: {present: true}}
        skip-if:
          outcome: success
          any: [{headers.queue-count: {present: false}}, {body.queue-count: {present: false}}]
          why: the answer does not count the messages in both places
        expect: {headers.queue-count: $this.body.queue-count, because: queue-count}
