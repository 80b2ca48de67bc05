# Forms of a command that the texts forbid, and forms that they allow and few clients send.
version: 1
cases:
  - id: messages/other-command
    title: A delete in the body of an update is refused
    codecs: epp-xml
    given: {a: domain}
    steps:
      - do: update
        on: a
        request:
          body: >-
            <epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><command><delete>
            <domain:delete xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name>${a.id}</domain:name>
            </domain:delete></delete><clTRID>${cltrid}</clTRID></command></epp>
        expect: &misplaced {refused: true, because: command-fits-route}
        unchanged: a

  - id: messages/other-collection
    title: A domain's create is refused at the collection of hosts
    needs: host-objects
    given: {a: free domain}
    steps:
      - do: create
        on: a
        request: {path: "/${collection.host}"}
        skip-if:
          any: [{outcome: redirected}, {status: 405}, {status: 404, result: {if-present: [2000, 2101]}}]
          why: the server creates no hosts at that URL
        expect: *misplaced
        unchanged: a

  - id: messages/empty-update
    title: An update that names no change is refused
    for: {object: [host, contact]}
    given: {a: $object}
    steps:
      - do: update
        on: a
        skip-if: {sent.extension: {present: true}, why: an update with an extension needs no change of its own}
        expect: {refused: true, because: empty-update}

  - id: messages/host-attribute
    title: A registry with host objects refuses a name server that is written into the domain
    for:
      form:
        element:
          codec: epp-xml
          edit:
            - {replace: <domain:hostObj>, with: <domain:hostAttr><domain:hostName>}
            - {replace: </domain:hostObj>, with: </domain:hostName></domain:hostAttr>}
        member:
          codec: epp-json
          edit: [{replace: '"domain:hostObj":"${n.id}"', with: '"domain:hostAttr":{"domain:hostName":"${n.id}"}'}]
    codecs: $form.codec
    needs: host-objects
    given: {n: shared name-server, a: free domain}
    steps:
      - do: create
        on: a
        with: {ns: $n.id}
        request: {edit: $form.edit}
        expect: {refused: true, because: host-model}

  - id: messages/trailing-dot
    title: A name with a dot at its end is refused, or at least not kept so
    given:
      plain: free domain
      a: {object: free domain, with: {id: "${plain.id}."}}
    steps:
      - do: create
        on: a
        expect:
          - {any: [{outcome: refused}, {id: {not: $a.id}}], because: name-syntax}
          - {refused: true, because: name-syntax, warn: true}

  - id: messages/value-code
    title: A value that breaks its syntax is not called a matter of policy
    for:
      value:
        name: {object: domain, with: {id: "${a.label}!x.${zone}"}}
        address: {object: host, with: {addresses: 192.0.2.256}}
        period: {object: domain, with: {period: 1d}}
        phone: {object: contact, with: {voice: 026 555 0100}}
    given: {a: "free ${value.object}"}
    steps:
      - do: create
        on: a
        with: $value.with
        assume: {outcome: refused}
        expect: {result: {if-present: {not: 2306}}, because: value-code}

  - id: messages/senseless-update
    title: An update to an email address that is none is refused
    given: {a: contact}
    steps:
      - {do: update, on: a, with: {email: not-an-address}, expect: {refused: bad-value, because: postal-meaning}}

  - id: messages/implied-version
    title: An address that does not state its version is IPv4
    codecs: epp-xml
    given: {a: free host}
    steps:
      - do: create
        on: a
        with: {addresses: $policy.ipv4}
        request: {edit: [{replace: ' ip="v4"', with: ""}]}
        expect: {outcome: success, because: any-spelling}
      - {do: info, on: a, expect: {addresses: [$policy.ipv4], because: create-reads-back}}

  - id: messages/default-period
    title: A domain that is created without a period gets the server's own
    given: {a: free domain}
    steps:
      - do: create
        on: a
        with: {period: null}
        skip-if: {outcome: refused, why: the registry has no default period}
        save: made
      - do: info
        on: a
        expect:
          # From three days to a century ahead.
          - {expiry: {if-present: {near: "${now|plus 50y}", within: 1577664000}}, because: create-period}
          # A registry may park a new domain on name servers of its own, so this only warns.
          - hosts: &none {if-present: {present: false}}
            any: [{$made.sent.ns: {present: true}}, {ns: *none}]
            because: create-reads-back
            warn: true

  - id: messages/least-domain
    title: A domain that is created without contacts shows none
    needs: contacts
    given: {a: free domain}
    steps:
      - do: create
        on: a
        with: {registrant: null, admin: null, tech: null, billing: null}
        skip-if: {outcome: refused, why: the registry asks for a contact}
      - do: info
        on: a
        # A registry may fill in contacts of its own, so this only warns.
        expect: {registrant: *none, admin: *none, tech: *none, billing: *none, because: create-reads-back, warn: true}

  - id: messages/least-contact
    title: A contact that is created without its optional data shows none
    given: {a: free contact}
    steps:
      - do: create
        on: a
        with: {org: null, street: null, region: null, postcode: null, voice: null, fax: null}
        skip-if: {outcome: refused, why: the registry asks for more than the least that a contact can have}
      - do: info
        on: a
        expect:
          org: &blank {if-present: {not: {matches: "."}}}
          street: *blank
          region: *blank
          postcode: *blank
          voice: *blank
          fax: *blank
          because: create-reads-back

  - id: messages/unknown-role
    title: A domain cannot take a contact that does not exist in any role
    for: {field: [add-admin, add-billing]}
    needs: contacts
    given: {x: free contact, a: domain}
    steps:
      - {do: update, on: a, with: {$field: $x.id}, expect: {refused: true, because: unknown-reference}}
