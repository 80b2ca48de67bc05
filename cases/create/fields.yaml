version: 1
cases:
  - id: create/domain-fields
    title: A new domain shows what it was created with
    about: create
    for:
      field:
        ns:
          first: shared name-server
          second: name-server
          with: {ns: [$x.id, $y.id]}
          shown: {ns: [$x.id, $y.id]}
        contacts:
          needs: contacts
          first: contact
          second: contact
          with: {registrant: $x.id, admin: $y.id, tech: $x.id}
          shown: {registrant: $x.id, admin: $y.id, tech: $x.id}
        billing: {needs: contacts, first: contact, with: {billing: $x.id}, shown: {billing: $x.id}}
        # A registry that keeps only a hash of it shows none, or an empty one.
        auth-info: {with: {auth-info: $auth-info.new}, shown: {auth-info: {if-present: [$auth-info.new, ""]}}}
    needs: $field.needs
    given: {x: $field.first, y: $field.second, a: free domain}
    steps:
      - {do: create, on: a, with: $field.with, expect: &made {outcome: success, because: create-reads-back}}
      - {do: info, on: a, expect: {all: $field.shown, because: create-reads-back}}

  - id: create/host-fields
    title: A new host shows the addresses that it was created with
    about: create
    for:
      field:
        ipv4: {object: host, with: {addresses: [$policy.ipv4, $policy.other-ipv4]}, shown: {is: $a.addresses}}
        both: {object: host, with: {addresses: [$policy.ipv4, $policy.ipv6]}, shown: {is: $a.addresses}}
        external: {object: external host, shown: {present: false}}
    given: {a: "free ${field.object}"}
    steps:
      - {do: create, on: a, with: $field.with, expect: *made}
      - {do: info, on: a, expect: {addresses: $field.shown, because: create-reads-back}}

  - id: create/contact-fields
    title: A new contact shows what it was created with
    about: create
    for:
      field:
        name: {shown: {name: $a.name, email: $a.email, any: [{$a.org: {present: false}}, {org: $a.org}]}}
        address:
          with: {street: ["${policy.street|first}", Floor 2, Room 3]}
          shown:
            street: $a.street
            city: $a.city
            country: $a.country
            any: [{$a.region: {present: false}}, {region: $a.region}]
            all: {any: [{$a.postcode: {present: false}}, {postcode: $a.postcode}]}
        phones:
          with: {fax: $policy.fax}
          shown: {fax: $a.fax, any: [{$a.voice: {present: false}}, {voice: $a.voice}]}
        extension: {with: &extended {voice: "${policy.voice}", voice-extension: "123"}, shown: *extended}
        localized:
          with: {local-name: Test Local, local-city: $policy.other-city, local-country: $policy.country}
          needs: int-postal
          shown: {name: $a.name, local-name: Test Local, local-city: $policy.other-city}
        withhold:
          with: {withhold: [voice, email]}
          shown: {withhold: {if-present: {has: [voice, email]}}, disclose: {if-present: {lacks: [voice, email]}}}
        auth-info: {with: {auth-info: $auth-info.new}, shown: {auth-info: {if-present: [$auth-info.new, ""]}}}
    needs: $field.needs
    given: {a: free contact}
    steps:
      - {do: create, on: a, with: $field.with, expect: *made}
      - {do: info, on: a, expect: {all: $field.shown, because: create-reads-back}}
