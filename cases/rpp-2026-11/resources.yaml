version: 1
cases:
  - id: check/get
    title: GET on /availability agrees with HEAD, and says so in its content
    for:
      object: [domain, host, contact]
      state: {free: {given: free, available: true}, taken: {given: shared, available: false}}
    essential: true
    given: {a: "${state.given} ${object}"}
    steps:
      - {do: check, on: a, assume: {available: $state.available}, save: head}
      - do: check
        on: a
        via: get
        expect:
          {status: $head.status, body.available: $state.available, body.object: $object, because: availability-object}

  - id: delete/content
    title: A DELETE that has content is refused
    given: {a: domain}
    steps:
      - {do: delete, on: a, request: {body: "{}"}, expect: {refused: true, because: delete-no-content}, unchanged: a}

  - id: processes/link
    title: A create process that the server keeps is linked to from the answer
    given: {a: free domain}
    steps:
      - {do: create, on: a, save: made}
      - request: {method: GET, path: "${a.path}/processes/createProcesses/latest"}
        assume: {outcome: [success, refused]}
        expect:
          any:
            - {outcome: refused, $made.header.Link: {not: {contains: rpp-process}}}
            - {$made.header.Link: {contains: rpp-process, matches: "; *process *="}}
          because: process-link

  - id: processes/location
    title: A process that gets 201 has a Location
    for:
      process:
        renew: {do: renew, object: domain, as: first, collection: renewProcesses}
        domain-transfer: {do: transfer-request, object: domain, as: second, collection: transferProcesses}
        contact-transfer: {do: transfer-request, object: contact, as: second, collection: transferProcesses}
    given: {a: $process.object}
    steps:
      - do: $process.do
        on: a
        as: $process.as
        assume: {outcome: success}
        expect:
          any: [{status: {not: 201}}, {location: {contains: "${a.path}/processes/${process.collection}/"}}]
          because: process-location

  - id: processes/list
    title: A list of processes is given, or refused with 404 or 501
    for:
      list:
        all: {path: /processes}
        transfers: {path: /processes/transferProcesses}
        renewals: {path: /processes/renewProcesses}
        restores: {path: /processes/restoreProcesses}
    given: {a: shared domain}
    steps:
      - request: {method: GET, path: "${a.path}${list.path}"}
        expect: {status: [200, 404, 501], because: process-listing}

  - id: transfer/unauthorized
    title: A transfer request without authInfo is refused
    for: {object: [domain, contact]}
    given: {a: $object}
    steps:
      - do: transfer-request
        on: a
        as: second
        with: {auth-info: null}
        expect: {refused: true, because: transfer-auth-info}
        unchanged: a

  - id: transfer/auth-info-in-content
    title: A transfer request with authInfo in its content is refused
    given: {a: domain}
    steps:
      - do: transfer-request
        on: a
        as: second
        request:
          edit:
            - replace: '"transferDir"'
              with: '"authInfo":{"@type":"authInfo","method":"authinfo","authdata":"${a.auth-info}"},"transferDir"'
        expect: {refused: true, because: auth-info-in-body}
        unchanged: a

  - id: transfer/sponsorship
    title: After a transfer, the new sponsor rules the object and the old one does not
    for: {object: [domain, contact]}
    about: transfer-approve
    given: {a: "transferring ${object}"}
    steps:
      - {do: transfer-approve, on: a}
      - {do: info, on: a, as: second, assume: {sponsor: $second, statuses: {lacks: pendingTransfer}}}
      - {do: update, on: a, with: &change {auth-info: $auth-info.new}, expect: {refused: true, because: sponsor-only}}
      - do: update
        on: a
        as: second
        with: *change
        expect:
          - {outcome: success, because: transfer-approved}
          - {transferred: {if-present: {near: $now, within: 1500}}, because: event-dates}

  - id: create/answer
    title: A create is answered with the object as its info shows it
    for: &rich
      kind:
        domain:
          {object: domain, helper: name-server, with: {ns: [$m.id, $n.id]}, change: &hold {add-status: clientHold}}
        bare-domain: {object: domain, with: {registrant: null, admin: null, tech: null, billing: null}, change: *hold}
        ds-domain: {object: domain, needs: ds-data, with: {ds: [$policy.ds, $policy.other-ds]}, change: *hold}
        key-domain: {object: domain, needs: key-data, with: {dnskey: $policy.dnskey}, change: *hold}
        host:
          object: host
          with: {addresses: [$policy.ipv4, $policy.ipv6]}
          change: &locks {add-status: [clientDeleteProhibited, clientUpdateProhibited]}
        contact: {object: contact, with: {fax: $policy.fax}, change: {email: $policy.other-email}}
        no-fax: {object: contact, with: {fax: null}, change: *locks}
        bare-contact: {object: contact, with: {org: null, voice: null, fax: null}, change: *locks}
        local-contact:
          object: contact
          with: {local-name: Prüfkontakt, local-city: Köln, local-country: DE}
          change: *locks
    needs: $kind.needs
    given: {m: $kind.helper, n: $kind.helper, a: "free ${kind.object}"}
    steps:
      - do: create
        on: a
        with: $kind.with
        skip-if: &unanswered
          any: [{result: 1001}, {outcome: refused}]
          why: the registry refuses this form of the command, or leaves it pending
        save: answer
      - do: info
        on: a
        request: &plain {query: ""}
        expect:
          - {state: {has: $answer.state}, because: create-data}
          - {$answer.state: {has: $this.state}, because: create-data, warn: true}

  - id: update/whole-answer
    title: An update is answered with the whole object as its info shows it
    for: *rich
    needs: $kind.needs
    given: {m: $kind.helper, n: $kind.helper, a: "free ${kind.object}"}
    about: update
    steps:
      - {do: create, on: a, with: $kind.with, skip-if: *unanswered}
      - {do: update, on: a, with: $kind.change, skip-if: *unanswered, save: answer}
      - {do: info, on: a, request: *plain, expect: {state: $answer.state, because: update-answer}}
