version: 1
cases:
  - id: statuses/prohibition
    title: A client's prohibition holds until it is removed
    for:
      rule:
        update-domain:
          do: update
          object: domain
          status: &update clientUpdateProhibited
          with: {auth-info: $auth-info.new}
        update-host: {do: update, object: host, status: *update, with: {add-addresses: $policy.other-ipv4}}
        update-contact: {do: update, object: contact, status: *update, with: {email: $policy.other-email}}
        delete-domain: {do: delete, object: domain, status: &delete clientDeleteProhibited}
        delete-host: {do: delete, object: host, status: *delete}
        delete-contact: {do: delete, object: contact, status: *delete}
        renew-domain: {do: renew, object: domain, status: clientRenewProhibited}
    given: {a: $rule.object}
    steps:
      - {do: update, on: a, with: {add-status: $rule.status}}
      - {do: info, on: a, assume: {statuses: {has: $rule.status}}}
      - do: $rule.do
        on: a
        with: $rule.with
        expect: {refused: 2304, because: "${rule.do}-prohibited"}
        unchanged: a
      - do: update
        on: a
        with: {remove-status: $rule.status}
        expect: &lifted {outcome: success, because: "${rule.do}-prohibited"}
      - {do: info, on: a, assume: {statuses: {lacks: $rule.status}}}
      - {do: $rule.do, on: a, with: $rule.with, expect: *lifted}

  - id: statuses/update-lock
    title: clientUpdateProhibited also refuses a change of statuses, of name servers and of a host's name
    for:
      change:
        add-status: {object: domain, with: {add-status: clientHold}}
        add-ns: {object: domain, helper: shared name-server, with: {add-ns: $x.id}}
        rename: {object: host, helper: free host, with: {new-id: $x.id}}
    given: {x: $change.helper, a: $change.object}
    steps:
      - {do: update, on: a, with: {add-status: *update}}
      - {do: info, on: a, assume: {statuses: {has: *update}}}
      - {do: update, on: a, with: $change.with, expect: {refused: true, because: update-prohibited}}

  - id: statuses/transfer-prohibition
    title: clientTransferProhibited refuses a transfer request
    for: {object: [domain, contact]}
    given: {a: $object}
    steps:
      - {do: update, on: a, with: {add-status: clientTransferProhibited}}
      - {do: info, on: a, assume: {statuses: {has: clientTransferProhibited}}}
      - do: transfer-request
        on: a
        as: second
        expect: {refused: [2304, 2106], because: transfer-prohibited}
        unchanged: a
      - {do: update, on: a, with: {remove-status: clientTransferProhibited}}
      - {do: info, on: a, assume: {statuses: {lacks: clientTransferProhibited}}}
      - do: transfer-request
        on: a
        as: second
        expect: {result: {if-present: {not: 2304}}, because: transfer-prohibited}
        assume: {}

  # None of these would keep the object from being deleted, if a server did take it.
  - id: statuses/server-status
    title: A client cannot set a status that is the server's
    for:
      item:
        domain-hold: {object: domain, status: serverHold}
        domain-transfer: {object: domain, status: serverTransferProhibited}
        host-update: {object: host, status: serverUpdateProhibited}
        contact-transfer: {object: contact, status: serverTransferProhibited}
        host-linked: {object: host, status: linked}
    given: {a: $item.object}
    steps:
      - do: update
        on: a
        with: {add-status: $item.status}
        expect: {refused: [bad-value, 2201, 2304, 2102], because: server-statuses}
        unchanged: a
