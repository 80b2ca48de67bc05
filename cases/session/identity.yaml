# Each request stands for the account whose credentials it carries, and for no other.
version: 1
cases:
  - id: session/connection-reads
    title: One account's connection does not show another what only the first may see
    profiles: [repp-2023-12, repp-json-2023-12, rpp-2025-07, rpp-2026-11]  # the other allows one request
    once: true
    needs: http-credentials
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        as: second
        connection: new
        assume: {outcome: [success, refused], body: &hidden {not: {contains: $a.auth-info}}}
        save: alone
      - {do: info, on: a, connection: new}
      - do: info
        on: a
        as: second
        connection: same
        expect: {any: [{trouble: dropped}, {outcome: $alone.outcome, body: *hidden}], because: no-session}

  - id: session/connection-polls
    title: One account's connection does not show another its messages
    profiles: [repp-2023-12, repp-json-2023-12, rpp-2025-07]
    once: true
    needs: [http-credentials, queue]
    given: {a: transferring domain}
    steps:
      - &head
        do: poll
        until: {message-id: {present: true}}
        skip-if:
          outcome: success
          message-id: {present: false}
          why: the registry queues no message for a transfer request
        save: head
      - do: poll
        as: second
        connection: new
        skip-if: {message-id: $head.message-id, why: both accounts have a message of this id}
      - {do: info, on: a, connection: new}
      - do: poll
        as: second
        connection: same
        expect: {any: [{trouble: dropped}, {message-id: {if-present: {not: $head.message-id}}}], because: no-session}

  - id: session/no-access-ack
    title: Without credentials, no message is acknowledged
    once: true
    needs: [http-credentials, queue]
    given: {a: transferring domain}
    steps:
      - *head
      - do: ack
        with: {id: $head.message-id}
        request: {credentials: none}
        expect: &stopped {refused: true, because: authentication}

  - id: session/no-access-request
    title: An object's authInfo does not stand in for credentials
    once: true
    needs: http-credentials
    given: {a: domain}
    steps:
      - {do: transfer-request, on: a, as: second, request: {credentials: none}, expect: *stopped}
      - do: info
        on: a
        with: {auth-info: $a.auth-info}
        request: {credentials: none}
        skip-if: {status: [404, 405, 501], why: the server takes no authInfo in a body}
        expect: *stopped
