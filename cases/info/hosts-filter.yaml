version: 1
cases:
  - id: info/hosts
    title: The hosts filter selects name servers, subordinate hosts, both or neither
    for:
      filter:
        all: {value: all, shown: {ns: {has: $n.id}, hosts: {has: $h.id}}}
        del: {value: del, shown: {ns: {has: $n.id}, hosts: {present: false}}}
        sub: {value: sub, shown: {ns: {present: false}, hosts: {has: $h.id}}}
        none: {value: none, shown: {ns: {present: false}, hosts: {present: false}}}
    needs: host-objects
    essential: true
    given: &family
      n: shared name-server
      a: {object: domain, with: {ns: $n.id}}
      h: {object: host, under: a}
    steps:
      - {do: info, on: a, assume: {ns: {has: $n.id}}}
      - do: info
        on: a
        with: {hosts: $filter.value}
        expect: {outcome: success, all: $filter.shown, because: hosts-filter}

  - id: info/hosts-default
    title: Without a filter, a domain shows all its hosts
    needs: host-objects
    given: *family
    steps:
      - {do: info, on: a, with: {hosts: all}, assume: &both {ns: {has: $n.id}, hosts: {has: $h.id}}}
      - do: info
        on: a
        expect: [{all: *both, because: hosts-default}, {hosts: {if-present: [$h.id]}, because: info-data}]

  - id: info/hosts-by-body
    title: The hosts filter also works in the body of an info
    profiles: [repp-2023-12, repp-json-2023-12]
    needs: host-objects
    given: *family
    steps:
      - {do: info, on: a, via: body, with: {auth-info: $a.auth-info}, assume: *both}
      - do: info
        on: a
        via: body
        with: {auth-info: $a.auth-info, hosts: sub}
        expect: {ns: {present: false}, hosts: {has: $h.id}, because: hosts-filter}
