# Commands that involve objects of both accounts. The second makes no domain, since the target file's contacts and
# name servers are the first's.
version: 1
cases:
  - id: authorization/host-under-domain
    title: Another account cannot create a host with addresses under a domain
    given:
      own: host
      a: domain
      h: {object: free host, under: a, as: second}
    steps:
      - {do: create, on: h, as: second, expect: &not-yours {refused: true, because: parent-sponsor}}

  - id: authorization/rename-under-domain
    title: Another account cannot rename its host to lie under a domain
    given:
      a: domain
      new: {object: free host, under: a, as: second}
      h: {object: free external host, as: second}
    steps:
      - do: create
        on: h
        as: second
        skip-if: {outcome: refused, why: the second account cannot create an external host}
      - {do: update, on: h, as: second, with: {new-id: $new.id, add-addresses: $policy.ipv4}, expect: *not-yours}

  - id: authorization/host-in-use
    title: An external host that another account's domain uses is neither renamed nor deleted
    for:
      command:
        rename: {do: update, with: {new-id: $new.id}, rule: external-rename}
        delete: {do: delete, rule: linked-delete}
    given:
      h: {object: free external host, as: second}
      new: {object: free external host, as: second}
      a: domain
    steps:
      - {do: create, on: h, as: second, assume: &answered {outcome: [success, refused]}}
      - {do: update, on: a, with: {add-ns: $h.id}, assume: *answered}
      - do: info
        on: a
        skip-if: {outcome: success, ns: {lacks: $h.id}, why: a domain cannot use another account's host}
      - do: info
        on: h
        as: second
        skip-if:
          outcome: success
          statuses: {lacks: linked}
          why: the registry keeps external hosts apart for each account
      - {do: $command.do, on: h, as: second, with: $command.with, expect: {refused: true, because: $command.rule}}

  - id: authorization/requester
    title: A pending transfer gives its requester no rights yet
    given: {a: transferring domain}
    steps:
      - do: info
        on: a
        as: second
        assume: {outcome: [success, refused]}
        expect: {body: {not: {contains: $a.auth-info}}, because: auth-info-private}
      - do: update
        on: a
        as: second
        with: {auth-info: $auth-info.new}
        expect: &early {refused: true, because: sponsor-only}
      - {do: delete, on: a, as: second, expect: *early}

  - id: authorization/view
    title: What another account is shown of an object is true
    for: {object: [domain, host, contact]}
    given: {a: "shared ${object}"}
    steps:
      - {do: info, on: a, save: own}
      - do: info
        on: a
        as: second
        skip-if: {outcome: refused, why: the registry shows an object to its sponsor alone}
        expect:
          sponsor: $first
          any: [{$own.roid: {present: false}}, {roid: $own.roid}]
          because: info-data

  - id: authorization/contact-auth-info
    title: Another account is not shown a contact's authInfo, even when it sends it
    given: {a: shared contact}
    steps:
      - do: info
        on: a
        as: second
        with: {auth-info: $a.auth-info}
        skip-if: &closed {outcome: refused, why: the server does not take authInfo for an info in this way}
        expect: {auth-info: {if-present: {not: $a.auth-info}}, because: contact-auth-info}

  - id: authorization/whole-domain
    title: With the authInfo, another account sees all of a domain
    needs: host-objects
    given:
      n: shared name-server
      a: {object: domain, with: {ns: $n.id}}
      h: {object: host, under: a}
    steps:
      - {do: info, on: a, save: own, expect: {hosts: {if-present: [$h.id]}, because: info-data}}
      - do: info
        on: a
        as: second
        with: {auth-info: $a.auth-info}
        skip-if: *closed
        expect:
          - {any: [{$own.ns: {present: false}}, {ns: $own.ns}], because: info-complete}
          - {any: [{$own.hosts: {present: false}}, {hosts: $own.hosts}], because: info-complete}
          - {any: [{$own.expiry: {present: false}}, {expiry: $own.expiry}], because: info-complete}
          - {any: [{$own.registrant: {present: false}}, {registrant: $own.registrant}], because: info-complete}
