version: 1
cases:
  - id: update/object
    title: An update takes effect, leaves the rest alone, and is recorded
    for: &kinds
      kind:
        domain:
          object: domain
          helper: shared name-server
          with: {add-ns: $n.id}
          shown: {ns: {has: $n.id}, because: update-add}
          kept:
            any: [{$a.expiry: {present: false}}, {expiry: $a.expiry}]
            all: {any: [{$a.registrant: {present: false}}, {registrant: $a.registrant}]}
        host:
          object: host
          with: {add-addresses: $policy.other-ipv4}
          shown: {addresses: {has: $policy.other-ipv4}, because: update-add}
          kept: {addresses: {has: $policy.ipv4}}
        contact:
          object: contact
          with: {email: $policy.other-email}
          shown: {email: $policy.other-email, because: update-change}
          kept:
            name: $before.name
            city: $before.city
            any: [{$before.voice: {present: false}}, {voice: $before.voice}]
    smoke: true
    essential: true
    given: {n: $kind.helper, a: $kind.object}
    steps:
      - {do: info, on: a, save: before}
      - {do: update, on: a, with: $kind.with, expect: {outcome: success, because: update-endpoint}}
      - do: info
        on: a
        expect:
          - $kind.shown
          - {all: $kind.kept, because: update-keeps}
          - {updater: $first, updated: {present: true}, because: update-stamp}

  - id: update/location
    title: The answer to an update says where the object is
    for: *kinds
    given: {n: $kind.helper, a: $kind.object}
    steps:
      - {do: update, on: a, with: $kind.with, expect: {location: $a.path, because: update-location}}

  - id: update/add-remove
    title: What an update adds is there, and what it removes is gone
    for:
      item:
        domain-status: {object: domain, add: status, field: statuses, value: clientHold}
        domain-ns: {object: domain, helper: shared name-server, add: ns, field: ns, value: $x.id}
        domain-admin: {object: domain, helper: contact, needs: contacts, add: admin, field: admin, value: $x.id}
        domain-tech: {object: domain, helper: contact, needs: contacts, add: tech, field: tech, value: $x.id}
        domain-billing: {object: domain, helper: contact, needs: contacts, add: billing, field: billing, value: $x.id}
        host-status: {object: host, add: status, field: statuses, value: clientDeleteProhibited}
        host-ipv4: {object: host, add: addresses, field: addresses, value: $policy.other-ipv4}
        host-ipv6: {object: host, add: addresses, field: addresses, value: $policy.ipv6}
        contact-status: {object: contact, add: status, field: statuses, value: clientTransferProhibited}
    needs: $item.needs
    given: {x: $item.helper, a: $item.object}
    steps:
      - {do: update, on: a, with: {"add-${item.add}": $item.value}, expect: {outcome: success, because: update-add}}
      - {do: info, on: a, expect: {$item.field: {has: $item.value}, because: update-add}}
      - do: update
        on: a
        with: {"remove-${item.add}": $item.value}
        expect: {outcome: success, because: update-remove}
      - {do: info, on: a, expect: {$item.field: {lacks: $item.value}, because: update-remove}}

  - id: update/swap
    title: One update both adds and removes, and keeps the rest of the list
    about: update
    for:
      kind:
        domain:
          object: domain
          old: name-server
          new: name-server
          stays: shared name-server
          start: {ns: [$old.id, $stays.id]}
          field: ns
          added: $new.id
          removed: $old.id
          kept: $stays.id
        host:
          object: host
          start: {addresses: [$policy.ipv4, $policy.ipv6]}
          field: addresses
          added: $policy.other-ipv4
          removed: $policy.ipv4
          kept: $policy.ipv6
    given:
      old: $kind.old
      new: $kind.new
      stays: $kind.stays
      a: {object: $kind.object, with: $kind.start}
    steps:
      - {do: info, on: a, assume: {$kind.field: [$kind.removed, $kind.kept]}}
      - {do: update, on: a, with: {"add-${kind.field}": $kind.added, "remove-${kind.field}": $kind.removed}}
      - do: info
        on: a
        expect:
          - {$kind.field: {has: $kind.added}, because: update-add}
          - {$kind.field: {lacks: $kind.removed}, because: update-remove}
          - {$kind.field: {has: $kind.kept}, because: update-keeps}

  - id: update/change
    title: What an update changes has its new value
    for:
      item:
        domain-registrant:
          {object: domain, helper: contact, needs: contacts, with: &holder {registrant: $x.id}, shown: *holder}
        domain-auth-info:
          object: domain
          with: &secret {auth-info: $auth-info.new}
          shown: &new-secret {auth-info: {if-present: [$auth-info.new, ""]}}
        contact-auth-info: {object: contact, with: *secret, shown: *new-secret}
        contact-name:
          object: contact
          with: {name: $policy.other-name, org: $policy.other-org}
          shown: {name: $policy.other-name, any: [{$policy.org: {present: false}}, {org: $policy.other-org}]}
        contact-address:
          object: contact
          with:
            street: $policy.other-street
            city: $policy.other-city
            region: $policy.region
            postcode: $policy.postcode
            country: $policy.country
          shown:
            city: $policy.other-city
            any: [{$policy.street: {present: false}}, {street: $policy.other-street}]
        contact-phones:
          object: contact
          with: {voice: $policy.other-voice, fax: $policy.other-fax}
          shown:
            any: [{$policy.voice: {present: false}}, {voice: $policy.other-voice}]
            all: {any: [{$policy.fax: {present: false}}, {fax: $policy.other-fax}]}
    needs: $item.needs
    given: {x: $item.helper, a: $item.object}
    steps:
      - {do: update, on: a, with: $item.with, expect: {outcome: success, because: update-change}}
      - {do: info, on: a, expect: {all: $item.shown, because: update-change}}

  - id: update/keeps
    title: An update of one field leaves the others as they were
    about: update
    for:
      kind:
        domain:
          object: domain
          helper: shared name-server
          start: {ns: $n.id}
          with: {auth-info: $auth-info.new}
          kept:
            - {ns: $before.ns, because: update-keeps}
            - {any: [{$before.admin: {present: false}}, {admin: $before.admin}], because: update-keeps}
            - {any: [{$before.tech: {present: false}}, {tech: $before.tech}], because: update-keeps}
        contact:
          object: contact
          start: {fax: $policy.fax}
          with: {voice: $policy.other-voice}
          kept:
            - {email: $before.email, country: $before.country, because: update-keeps}
            - {any: [{$before.fax: {present: false}}, {fax: $before.fax}], because: update-keeps}
            - {any: [{$before.org: {present: false}}, {org: $before.org}], because: update-keeps}
            - {any: [{$before.auth-info: {present: false}}, {auth-info: $before.auth-info}], because: update-keeps}
    given:
      n: $kind.helper
      a: {object: $kind.object, with: $kind.start}
    steps:
      - {do: info, on: a, save: before}
      - {do: update, on: a, with: $kind.with}
      - {do: info, on: a, expect: $kind.kept}
