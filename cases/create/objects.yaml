version: 1
cases:
  - id: create/object
    title: A create makes the object, and its answer agrees with the object's info
    for: {object: [domain, host, contact]}
    smoke: true
    essential: true
    given: {a: "free ${object}"}
    steps:
      - do: create
        on: a
        save: made
        expect:
          - {outcome: success, because: create-endpoint}
          - {id: $a.id, because: create-data}
      - do: info
        on: a
        expect:
          - {outcome: success, because: create-reads-back}
          - any:
              - {$made.result: 1001}
              - {$made.created: {present: false}}
              - {created: {if-present: {near: $made.created, within: 2}}}
            because: create-data
          - any:
              - {$made.result: 1001}
              - {$made.expiry: {present: false}}
              - {expiry: {if-present: {near: $made.expiry, within: 2}}}
            because: create-data

  # A registry may also keep dates without their time, or run its sandbox on a clock of its own. So this only warns.
  - id: create/clock
    title: A new object's date is the present time in UTC, not a local time
    given: {a: domain}
    steps:
      - {do: info, on: a, expect: {created: {if-present: {near: $now, within: 1500}}, because: utc-dates, warn: true}}

  - id: create/location
    title: The answer to a create says where the object is
    for: {object: [domain, host, contact]}
    given: {a: "free ${object}"}
    steps:
      - {do: create, on: a, expect: {location: $a.path, because: create-location}}

  - id: create/duplicate
    title: An object cannot be created twice
    for:
      kind:
        domain: {object: domain, with: {auth-info: $auth-info.new}}
        host: {object: host, with: {addresses: $policy.other-ipv4}}
        contact: {object: contact, with: {email: $policy.other-email}, needs: client-contact-ids}
    needs: $kind.needs
    given: {a: $kind.object}
    steps:
      - {do: create, on: a, with: $kind.with, expect: &exists {refused: 2302, because: duplicate-refused}, unchanged: a}

  # Not for hosts: a registry may keep those outside its zone apart for each account.
  - id: create/duplicate-by-another
    title: Another account cannot create an object that exists
    for:
      kind:
        domain: {object: domain}
        contact: {object: contact, needs: client-contact-ids}
    needs: $kind.needs
    given:
      a: $kind.object
      theirs: {object: "free ${kind.object}", as: second, with: {id: $a.id}}
    steps:
      - do: create
        on: theirs
        as: second
        # The target file's contacts and name servers are the first account's.
        skip-if: {result: 2306, why: the registry's policy does not let the second account make such an object}
        expect: *exists
        unchanged: a

  - id: create/period
    title: A new domain expires after the period that was asked for
    for: {length: {usual: {period: $policy.period}, other: {period: $policy.other-period}, months: {period: 24m}}}
    given: {a: free domain}
    steps:
      - do: create
        on: a
        with: {period: $length.period}
        skip-if: {refused: [bad-value, 2102], sent.period: 24m, why: the registry takes no periods in months}
      - do: info
        on: a
        skip-if: {outcome: success, expiry: {if-present: {present: false}}, why: the server shows no expiry date}
        # Three days leave room for a registry that rounds to a day, or counts a year as 365 of them.
        expect: {expiry: {near: "${this.created|or now|plus a.period}", within: 259200}, because: create-period}
