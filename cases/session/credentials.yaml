version: 1
cases:
  - id: session/no-access
    title: Without the right credentials, nothing is shown
    for: {credentials: [none, wrong], operation: [check, info]}
    needs: http-credentials
    given: {a: shared domain}
    steps:
      - do: $operation
        on: a
        request: {credentials: $credentials}
        expect: {refused: true, body: {not: {contains: $a.auth-info}}, because: authentication}

  - id: session/no-access-other
    title: Without credentials, no host or contact is shown or deleted
    for: {object: [host, contact]}
    once: true
    needs: http-credentials
    given: {a: $object}
    steps:
      - {do: info, on: a, request: &none {credentials: none}, expect: &stopped {refused: true, because: authentication}}
      - {do: delete, on: a, request: *none, expect: *stopped, unchanged: a}

  - id: session/no-access-transfer
    title: Without credentials, a transfer is neither shown nor ended
    once: true
    needs: http-credentials
    given: {a: transferring domain}
    steps:
      - {do: transfer-query, on: a, request: *none, expect: *stopped}
      - {do: transfer-reject, on: a, request: *none, expect: *stopped}
      - {do: transfer-approve, on: a, request: *none, expect: *stopped, unchanged: a}

  - id: session/no-access-poll
    title: Without the right credentials, no queue is shown
    for: {credentials: [none, wrong]}
    needs: http-credentials
    steps:
      - do: poll
        request: {credentials: $credentials}
        expect: &denied {refused: true, because: authentication}

  - id: session/no-access-write
    title: Without the right credentials, nothing is changed
    for: {credentials: [none, wrong]}
    needs: http-credentials
    given: {a: domain, b: free domain}
    steps:
      - {do: create, on: b, request: &stranger {credentials: $credentials}, expect: *denied, unchanged: b}
      - {do: update, on: a, with: {auth-info: $auth-info.new}, request: *stranger, expect: *denied}
      - {do: renew, on: a, request: *stranger, expect: *denied}
      - {do: delete, on: a, request: *stranger, expect: *denied, unchanged: a}

  - id: session/connection
    title: A connection does not remember credentials
    profiles: &persistent [repp-2023-12, repp-json-2023-12, rpp-2025-07, rpp-2026-11]  # the other allows one request
    once: true
    needs: http-credentials
    given: {a: shared domain}
    steps:
      - {do: info, on: a, connection: new, request: &nobody {credentials: none}, assume: {outcome: refused}}
      - {do: info, on: a, connection: new}
      - do: info
        on: a
        connection: same
        request: *nobody
        expect: {any: [{outcome: refused}, {trouble: dropped}], because: no-session}

  - id: session/connection-identity
    title: One account's connection does not make another act as that account
    profiles: *persistent
    once: true
    needs: http-credentials
    given: {a: domain}
    steps:
      - {do: update, on: a, as: second, connection: new, with: {auth-info: $auth-info.new}, assume: {outcome: refused}}
      - {do: info, on: a, connection: new}
      - do: update
        on: a
        as: second
        connection: same
        with: {auth-info: $auth-info.new}
        expect: {any: [{outcome: refused}, {trouble: dropped}], because: no-session}

  - id: session/cookie
    title: A cookie does not stand in for credentials
    profiles: [repp-2023-11, repp-2023-12, repp-json-2023-12, rpp-2026-11]
    once: true
    needs: http-credentials
    given: {a: shared domain}
    steps:
      - &closed {do: info, on: a, connection: new, request: *nobody, assume: {outcome: refused}}
      - &visit {do: info, on: a, save: visit}
      - do: info
        on: a
        connection: new
        request: {credentials: none, headers: &cookie {Cookie: "${visit.cookies|or _=1}"}}
        expect: {refused: true, because: no-session}

  # This revision calls the protocol stateless, but dropped the sentence that forbids a session.
  - id: session/cookie
    title: A cookie does not stand in for credentials
    profiles: rpp-2025-07
    once: true
    needs: http-credentials
    given: {a: shared domain}
    steps:
      - *closed
      - *visit
      - do: info
        on: a
        connection: new
        request: {credentials: none, headers: *cookie}
        expect: {refused: true, because: no-session, warn: true}

  - id: session/cookie-identity
    title: One account's cookie does not make another act as that account
    once: true
    given: {a: domain}
    steps:
      - {do: update, on: a, as: second, with: &change {auth-info: $auth-info.new}, assume: {outcome: refused}}
      - {do: info, on: a, save: visit}
      - do: update
        on: a
        as: second
        with: *change
        request: {headers: *cookie}
        expect: {refused: true, because: no-session}
