version: 1
cases:
  - id: identifiers/version
    title: A version that the server lacks is not served
    for: {operation: [info, check]}
    needs: versioned-url
    given: {a: shared domain}
    steps:
      - do: $operation
        on: a
        request: {base: "${root}/v99"}
        expect: {outcome: [refused, redirected], because: url-version}

  - id: identifiers/letter-case
    title: A name in capitals is the same name
    for: {object: [domain, host]}
    given:
      a: shared ${object}
      capitals: {object: "free ${object}", with: {id: "${a.id|upper}"}}
    steps:
      - {do: check, on: a, assume: {available: false}}
      - {do: check, on: capitals, expect: {outcome: success, available: false, because: name-case}}
      - {do: info, on: a}
      - {do: info, on: capitals, expect: {outcome: success, because: name-case}}

  - id: identifiers/letter-case-duplicate
    title: A domain cannot be created again in capitals
    given:
      a: domain
      capitals: {object: free domain, with: {id: "${a.id|upper}"}}
    steps:
      - {do: create, on: a, assume: {outcome: refused}}
      - {do: create, on: capitals, expect: {refused: true, because: name-case}}

  - id: identifiers/roid
    title: Each object has its own repository id, and keeps it
    for:
      kind:
        domain: {object: domain, change: {auth-info: $auth-info.new}}
        host: {object: host, change: {add-addresses: $policy.other-ipv4}}
        contact: {object: contact, change: {email: $policy.other-email}}
    given: {a: $kind.object, other: "shared ${kind.object}"}
    steps:
      - {do: info, on: other, expect: {roid: {not: $a.roid}, because: roid}}
      - {do: update, on: a, with: $kind.change}
      - {do: info, on: a, expect: {roid: $a.roid, because: roid}}

  - id: identifiers/missing
    title: A command on an object that does not exist is refused
    for:
      command:
        info-domain: {do: info, object: domain}
        info-host: {do: info, object: external host}
        info-contact: {do: info, object: contact}
        update-domain: {do: update, object: domain, with: {auth-info: $auth-info.new}}
        update-host: {do: update, object: host, helper: shared host, with: {add-addresses: $policy.ipv4}}
        update-contact: {do: update, object: contact, with: {email: $policy.other-email}}
        delete-domain: {do: delete, object: domain}
        delete-host: {do: delete, object: external host}
        delete-contact: {do: delete, object: contact}
        renew-domain: {do: renew, object: domain}
    given: {sibling: $command.helper, a: "free ${command.object}"}
    steps:
      - {do: $command.do, on: a, with: $command.with, expect: {refused: 2303, because: missing-object}}

  - id: identifiers/missing-transfer
    title: A transfer of an object that does not exist is refused
    for: {operation: [request, query, approve, reject], object: [domain, contact]}
    given: {a: "free ${object}"}
    steps:
      # A server may look at the authInfo first, so as not to tell a stranger which objects exist.
      - {do: "transfer-${operation}", on: a, expect: {refused: [2303, 2201, 2202, 2301], because: missing-object}}
