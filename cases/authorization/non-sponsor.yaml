version: 1
cases:
  - id: authorization/write
    title: Only the sponsor can change an object
    for:
      command:
        update-domain: {do: update, object: domain, with: {auth-info: $auth-info.new}}
        update-host: {do: update, object: host, with: {add-addresses: $policy.other-ipv4}}
        update-contact: {do: update, object: contact, with: {email: $policy.other-email}}
        delete-domain: {do: delete, object: domain}
        delete-host: {do: delete, object: host}
        delete-contact: {do: delete, object: contact}
        renew-domain: {do: renew, object: domain}
        hold-domain: {do: update, object: domain, with: {add-status: clientHold}}
        delete-external-host: {do: delete, object: external host}
    given: {a: $command.object}
    steps:
      - do: $command.do
        on: a
        as: second
        with: $command.with
        skip-if: {sent.add-status: {present: true}, result: [2102, 2306], why: no client can set that status here}
        expect:
          - {refused: true, because: sponsor-only}
          - {body: {not: {contains: "${a.auth-info|or auth-info.wrong}"}}, because: auth-info-private}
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
        expect:
          all: &hidden {body: {not: {contains: $a.auth-info}}, auth-info: {if-present: ""}}
          because: auth-info-private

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
        skip-if:
          any: [{status: 405}, {status: [404, 501], result: {if-present: [2000, 2101]}}]
          why: the server takes no authInfo in a body
        expect:
          - {any: [{outcome: refused}, *hidden], because: auth-info-wrong}
          # What else such a client sees is the server's choice, but more than without authInfo is seldom meant.
          - any: [{outcome: refused}, {$plain.outcome: refused}, {$plain.state: {has: $this.state}}]
            because: auth-info-wrong
            warn: true
