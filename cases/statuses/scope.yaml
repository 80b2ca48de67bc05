# A status does what it names and nothing else. A twin without statuses first shows that the command works at all.
version: 1
cases:
  - id: statuses/spares-delete
    title: No status but the prohibition of a delete stands in the way of one
    about: delete
    for:
      kind:
        domain:
          object: domain
          others: [clientUpdateProhibited, clientRenewProhibited, clientTransferProhibited, clientHold]
        host: {object: host, others: [clientUpdateProhibited]}
        contact: {object: contact, others: [clientUpdateProhibited, clientTransferProhibited]}
    given: {twin: $kind.object, a: $kind.object}
    steps:
      - {do: delete, on: twin}
      - &set
        do: update
        on: a
        with: {add-status: $kind.others}
        skip-if: {outcome: refused, why: the registry does not let a client set these statuses together}
      - {do: delete, on: a, expect: &spared {outcome: {not: refused}, because: status-spares}}

  - id: statuses/spares-change
    title: The other statuses neither stop a renewal or an update, nor are lost by it
    for:
      kind:
        renew:
          do: renew
          others: [clientUpdateProhibited, clientDeleteProhibited, clientTransferProhibited, clientHold]
        update:
          do: update
          helper: shared name-server
          with: {add-ns: $n.id}
          others: [clientDeleteProhibited, clientRenewProhibited, clientTransferProhibited, clientHold]
    given: {n: $kind.helper, twin: domain, a: domain}
    steps:
      - {do: $kind.do, on: twin, with: $kind.with}
      - *set
      - &shown {do: info, on: a, assume: {statuses: {has: $kind.others}}}
      - {do: $kind.do, on: a, with: $kind.with, expect: *spared}
      - {do: info, on: a, expect: {statuses: {has: $kind.others}, because: status-stays}}

  - id: statuses/spares-transfer
    title: The other statuses neither stop a transfer request, nor are lost when it is rejected
    for:
      kind:
        domain: {others: [clientUpdateProhibited, clientDeleteProhibited, clientRenewProhibited, clientHold]}
    given: {twin: transferring domain, a: domain}
    steps:
      - *set
      - *shown
      - {do: transfer-request, on: a, as: second, expect: *spared}
      - {do: transfer-reject, on: a}
      - {do: info, on: a, assume: {sponsor: $first}, expect: {statuses: {has: $kind.others}, because: status-stays}}

  - id: statuses/lock-while-pending
    title: A pending transfer and its prohibition never stand together
    for: {object: [domain, contact]}
    given: {a: "transferring ${object}"}
    steps:
      - {do: update, on: a, with: {add-status: clientTransferProhibited}, assume: {outcome: [success, refused]}}
      - do: info
        on: a
        expect: {statuses: {not: {has: [pendingTransfer, clientTransferProhibited]}}, because: status-combinations}

  - id: statuses/with-text
    title: A status that was set with a text is removed without it
    codecs: epp-xml
    given: {a: domain}
    steps:
      - do: update
        on: a
        with: {add-status: clientHold}
        request: {edit: [{replace: 's="clientHold"/>', with: 's="clientHold" lang="en">Unpaid</domain:status>'}]}
        skip-if: {refused: [2102, 2306], why: the registry takes no status with a text}
        expect: {outcome: success, because: update-add}
      - {do: info, on: a, expect: {statuses: {has: clientHold}, because: update-add}}
      - {do: update, on: a, with: {remove-status: clientHold}, expect: {outcome: success, because: update-remove}}
      - {do: info, on: a, expect: {statuses: {lacks: clientHold}, because: update-remove}}
