version: 1
cases:
  - id: update/record
    title: An update is dated when it happens, and leaves the object's origin and sponsor as they were
    for:
      kind:
        domain: {object: domain, with: {auth-info: $auth-info.new}}
        host: {object: host, with: {add-addresses: $policy.other-ipv4}}
        contact: {object: contact, with: {email: $policy.other-email}}
    given: {a: $kind.object}
    steps:
      - {do: info, on: a, save: before}
      - {do: update, on: a, with: $kind.with}
      - do: info
        on: a
        expect:
          - sponsor: $before.sponsor
            any: [{$before.created: {present: false}}, {created: $before.created}]
            because: update-keeps
          - {updated: {if-present: {near: $now, within: 1500}}, because: event-dates}
