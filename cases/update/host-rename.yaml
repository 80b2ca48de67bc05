version: 1
cases:
  - id: update/host-rename
    title: A renamed host is the same object, and the domain that uses it follows
    given:
      old: host
      new: free host
      user: {object: domain, with: {ns: $old.id}}
    steps:
      - {do: info, on: user, assume: {ns: {has: $old.id}}}
      - {do: info, on: old, save: before}
      - {do: update, on: old, with: {new-id: $new.id}, expect: {outcome: success, because: host-rename}}
      - do: info
        on: new
        expect: {outcome: success, id: $new.id, addresses: $before.addresses, because: host-rename}
      - {do: info, on: old, expect: {refused: true, because: host-rename}}
      - {do: info, on: user, expect: {ns: {has: $new.id, lacks: $old.id}, because: host-rename}}
      - {do: info, on: new, expect: {roid: $before.roid, because: roid}}

  - id: update/host-rename-taken
    title: A host cannot take the name of another
    given: {a: host, b: host}
    steps:
      - do: update
        on: a
        with: {new-id: $b.id}
        skip-if: &not-offered {result: [2101, 2102], why: the registry renames no host}
        expect: {refused: [2302, 2306], because: duplicate-refused}
        unchanged: [a, b]

  - id: update/host-rename-orphan
    title: A host cannot be renamed to lie under a domain that does not exist
    given:
      a: host
      nowhere: free domain
      new: {object: free host, under: nowhere}
    steps:
      - do: update
        on: a
        with: {new-id: $new.id}
        skip-if: *not-offered
        expect: {refused: [2303, 2305, 2201, bad-value], because: host-parent}
        unchanged: [a, new]

  - id: update/host-rename-bad-name
    title: A host cannot be renamed to a name that breaks the syntax
    given:
      a: host
      n: free host
      bad: {object: free host, with: {id: "-${n.id}"}}
    steps:
      - do: update
        on: a
        with: {new-id: $bad.id}
        skip-if: *not-offered
        expect: {refused: bad-value, because: name-syntax}
        unchanged: a
