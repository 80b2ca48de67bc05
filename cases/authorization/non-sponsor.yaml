version: 1
cases:
  - id: authorization/write
    title: Only the sponsor can change an object
    for:
      command:
        update-domain: {do: update, object: domain, with: {auth-info: $auth-info.new}}
        update-host: {do: update, object: host, with: {add-addresses: $policy.other-ipv4}}
        update-contact: {do: update, object: contact, with: {email: changed@example.com}}
        delete-domain: {do: delete, object: domain}
        delete-host: {do: delete, object: host}
        delete-contact: {do: delete, object: contact}
        renew-domain: {do: renew, object: domain}
    given: {a: $command.object}
    steps:
      - do: $command.do
        on: a
        as: second
        with: $command.with
        expect:
          - {refused: true, because: sponsor-only}
          - {result: {if-present: 2201}, because: sponsor-code}
        unchanged: a

  - id: authorization/auth-info
    title: Another account is not shown an object's authInfo
    for: {object: [domain, contact]}
    given: {a: "shared ${object}"}
    steps:
      - do: info
        on: a
        as: second
        assume: &answered {outcome: [success, refused]}
        expect: {all: &hidden {body: {not: {contains: $a.auth-info}}}, because: auth-info-private}

  - id: authorization/wrong-auth-info
    title: Wrong authInfo does not open an object
    for: {object: [domain, contact]}
    given: {a: "shared ${object}"}
    steps:
      - {do: info, on: a, as: second, assume: {all: *answered, any: [*hidden]}, save: plain}
      - do: info
        on: a
        as: second
        with: {auth-info: $auth-info.wrong}
        expect:
          any: [{outcome: refused}, {$plain.outcome: success, state: $plain.state}]
          because: auth-info-wrong
