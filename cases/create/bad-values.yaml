version: 1
cases:
  - id: create/bad-name
    title: A name that breaks the syntax is refused
    for:
      name:
        leading-hyphen: {object: domain, id: "-${n.label}.${zone}"}
        trailing-hyphen: {object: domain, id: "${n.label}-.${zone}"}
        character: {object: domain, id: "${n.label}!x.${zone}"}
        underscore: {object: domain, id: "${n.label}_x.${zone}"}
        empty-label: {object: domain, id: "${n.label}..${zone}"}
        long-label: {object: domain, id: "${n.label|pad 64}.${zone}"}
        host-hyphen: {object: external host, id: "-ns1.${n.label}.${policy.external-zone}"}
        host-character: {object: external host, id: "ns!1.${n.label}.${policy.external-zone}"}
        host-long-label: {object: external host, id: "ns1.${n.label|pad 64}.${policy.external-zone}"}
        contact-long: {object: contact, id: "${n.id|pad 17}", needs: client-contact-ids}
    needs: $name.needs
    given:
      n: free ${name.object}
      a: {object: "free ${name.object}", with: {id: $name.id}}
    steps:
      - {do: create, on: a, expect: {refused: bad-value, because: name-syntax}, unchanged: a}

  - id: create/bad-period
    title: A period that is out of range is refused
    for: {period: [0y, 100y, 1d]}
    given: {a: free domain}
    steps:
      - {do: create, on: a, with: {period: $period}, expect: {refused: bad-value, because: period-range}, unchanged: a}

  - id: create/bad-address
    title: An address that breaks the syntax of its version is refused
    for:
      address:
        octet: {value: 192.0.2.256}
        short: {value: 192.0.2}
        hex-digit: {value: "2001:db8::g"}
        two-gaps: {value: "2001::db8::1"}
        v4-as-v6: {value: v6 192.0.2.10}
        v6-as-v4: {value: "v4 2001:db8::10"}
    given: {a: free host}
    steps:
      - do: create
        on: a
        with: {addresses: $address.value}
        expect: {refused: bad-value, because: address-syntax}
        unchanged: a

  - id: create/bad-contact
    title: Contact data that breaks its syntax or bounds is refused
    for:
      data:
        empty-name: {with: {name: ""}}
        long-name: {with: {name: "${prefix|pad 256}"}}
        four-streets: {with: {street: [One, Two, Three, Four]}, codecs: [epp-xml, epp-json]}  # a bound of EPP's grammar
        no-city: {with: {city: null}}
        long-postcode: {with: {postcode: "12345678901234567"}}
        long-country: {with: {country: NLD}}
        phone: {with: {voice: 026 555 0100}}
        no-email: {with: {email: null}}
    codecs: $data.codecs
    given: {a: free contact}
    steps:
      - {do: create, on: a, with: $data.with, expect: {refused: bad-value, because: postal-syntax}, unchanged: a}

  - id: create/senseless-contact
    title: Contact data that fits the grammar but means nothing is refused
    for:
      data:
        country: {with: {country: "1!"}}
        email: {with: {email: not-an-address}}
        ascii-form: {with: {name: Tëst Contact}, needs: int-postal}
    needs: $data.needs
    given: {a: free contact}
    steps:
      - {do: create, on: a, with: $data.with, expect: {refused: bad-value, because: postal-meaning}, unchanged: a}
