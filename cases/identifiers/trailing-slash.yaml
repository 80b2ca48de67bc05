# When a step with a slash does not succeed, it is sent again without one, so a missing endpoint is not blamed here.
version: 1
cases:
  - id: identifiers/slash
    title: A trailing slash changes nothing for a hello or a poll
    for: {operation: [hello, poll]}
    steps:
      - do: $operation
        request: &slash {slash: true}
        expect: &works {outcome: success, because: trailing-slash}

  - id: identifiers/slash-check
    title: A trailing slash changes nothing for a check
    for: {object: [domain, host, contact], state: [shared, free]}
    given: {a: "${state} ${object}"}
    steps:
      - {do: check, on: a, save: plain, assume: {available: {present: true}}}
      - do: check
        on: a
        request: *slash
        expect: {outcome: success, available: $plain.available, because: trailing-slash}

  - id: identifiers/slash-info
    title: A trailing slash changes nothing for an info
    for: {object: [domain, host, contact]}
    given: {a: "shared ${object}"}
    steps:
      - {do: info, on: a, save: plain}
      - {do: info, on: a, request: *slash, expect: {outcome: success, id: $plain.id, because: trailing-slash}}

  - id: identifiers/slash-info-body
    title: A trailing slash changes nothing for an info with a body
    for: {object: [domain, contact]}
    given: {a: "shared ${object}"}
    steps:
      - do: info
        on: a
        via: body
        with: {auth-info: $a.auth-info}
        skip-if: &no-body {outcome: refused, why: the server takes no query with a body}
      - {do: info, on: a, via: body, with: {auth-info: $a.auth-info}, request: *slash, expect: *works}

  - id: identifiers/slash-refusal
    title: A trailing slash changes nothing for a refusal
    given: {a: free domain}
    steps:
      - {do: info, on: a, request: *slash, assume: {outcome: [success, refused, redirected]}, save: slashed}
      - do: info
        on: a
        assume: {outcome: refused}
        expect:
          $slashed.status: $this.status
          any: [{result: {present: false}}, {$slashed.result: $this.result}]
          because: trailing-slash

  - id: identifiers/slash-filter
    title: A trailing slash changes nothing for a filtered info
    given: {a: shared domain}
    steps:
      - {do: info, on: a, with: {hosts: none}, request: *slash, expect: *works}

  - id: identifiers/slash-write
    title: A trailing slash changes nothing for a create, an update or a delete
    for:
      kind:
        domain: {object: domain, change: {auth-info: $auth-info.new}}
        host: {object: host, change: {add-addresses: $policy.other-ipv4}}
        contact: {object: contact, change: {email: $policy.other-email}}
    given: {a: "free ${kind.object}"}
    steps:
      - {do: create, on: a, request: *slash, expect: *works}
      - {do: update, on: a, with: $kind.change, request: *slash, expect: *works}
      - {do: delete, on: a, request: *slash, expect: *works}

  - id: identifiers/slash-renew
    title: A trailing slash changes nothing for a renewal
    given: {a: domain}
    steps:
      - {do: renew, on: a, request: *slash, expect: *works}

  - id: identifiers/slash-transfer
    title: A trailing slash changes nothing for a transfer's request, query and cancellation
    for: {object: [domain, contact]}
    given: {a: $object}
    steps:
      - do: transfer-request
        on: a
        as: second
        request: *slash
        skip-if: &at-once
          transfer-status: [clientApproved, serverApproved]
          why: this registry approves a transfer at once
        expect: *works
      - {do: transfer-query, on: a, request: *slash, skip-if: *at-once, expect: *works}
      - {do: transfer-cancel, on: a, as: second, request: *slash, expect: *works}

  - id: identifiers/slash-query-body
    title: A trailing slash changes nothing for a transfer query with a body
    for: {object: [domain, contact]}
    given: {a: "transferring ${object}"}
    steps:
      - {do: transfer-query, on: a, as: second, via: body, with: &proof {auth-info: $a.auth-info}, skip-if: *no-body}
      - {do: transfer-query, on: a, as: second, via: body, with: *proof, request: *slash, expect: *works}

  - id: identifiers/slash-answer
    title: A trailing slash changes nothing for the sponsor's answer to a transfer
    for: {answer: [approve, reject], object: [domain, contact]}
    given: {a: "transferring ${object}"}
    steps:
      - {do: "transfer-${answer}", on: a, request: *slash, expect: *works}

  - id: identifiers/slash-ack
    title: A trailing slash changes nothing for an acknowledgement
    needs: queue
    given: {a: transferring domain}
    steps:
      - do: poll
        until: {message-id: {present: true}}
        skip-if: {result: 1300, why: the registry queues no message for a transfer request}
        save: head
      - {do: ack, with: {id: $head.message-id}, request: *slash, expect: *works}
