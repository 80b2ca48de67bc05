version: 1
cases:
  - id: messages/malformed
    title: A body that is not a command is refused
    for:
      object: [domain, host, contact]
      sent:
        truncated: {text: "${body|half}"}
        empty: {text: ""}
        prose: {text: "this is not a message"}
    given: {a: "free ${object}"}
    steps:
      - do: create
        on: a
        request: {body: $sent.text}
        # Not 2306: policy applies to the values of a command that could be read.
        expect: &refused {refused: [2000, 2001, 2003, 2004, 2005], because: syntax-error}

  - id: messages/invalid
    title: A command that breaks the grammar is refused
    for:
      fault:
        unknown-element: {codec: epp-xml, edit: [{replace: </domain:create>, with: <domain:none/></domain:create>}]}
        repeated-element:
          codec: epp-xml
          edit: [{replace: </domain:name>, with: "</domain:name><domain:name>${a.id}</domain:name>"}]
        unclosed: {codec: epp-xml, edit: [{replace: </epp>, with: ""}]}
        namespace: {codec: epp-xml, edit: [{replace: "xml:ns:epp-1.0", with: "xml:ns:none-1.0"}]}
        unknown-member:
          codec: epp-json
          edit: [{replace: '"domain:name":', with: '"domain:none":null,"domain:name":'}]
        array-for-one:
          codec: epp-json
          edit: [{replace: '"domain:name":"${a.id}"', with: '"domain:name":["${a.id}","${a.id}"]'}]
    codecs: $fault.codec
    given: {a: free domain}
    steps:
      - do: create
        on: a
        request: {edit: $fault.edit}
        expect: {refused: [2000, 2001, 2003, 2004, 2005, 2307], because: syntax-error}
        unchanged: a

  - id: messages/missing-element
    title: A create without its authInfo is refused
    for: {object: [domain, contact]}
    codecs: [epp-xml, epp-json]
    given: {a: "free ${object}"}
    steps:
      - {do: create, on: a, with: {auth-info: null}, expect: *refused, unchanged: a}

  - id: messages/spelling
    title: XML that is spelled another way means the same
    for:
      form:
        prefix: {request: {edit: [{replace: "domain:", with: "d:"}, {replace: "xmlns:domain=", with: "xmlns:d="}]}}
        default-namespace:
          request: {edit: [{replace: "domain:", with: ""}, {replace: "xmlns:domain=", with: "xmlns="}]}
        white-space: {request: {edit: [{replace: "><domain:", with: ">\r\n\t <domain:"}]}}
        comment: {request: {edit: [{replace: <command>, with: "<!-- <none/> --><command>"}]}}
        reference: {request: {edit: [{replace: ".${zone}</domain:name>", with: "&#46;${zone}</domain:name>"}]}}
        cdata: {request: {edit: [{replace: ">${a.id}<", with: "><![CDATA[${a.id}]]><"}]}}
        byte-order-mark: {request: {body: ["\uFEFF", $body]}}
    codecs: epp-xml
    given: {a: free domain}
    steps:
      - {do: create, on: a, request: $form.request, expect: {outcome: success, because: any-spelling}}

  - id: messages/text
    title: Text is kept as it was sent
    about: create
    for:
      text:
        markup: {with: &markup {name: 'A & B <C> "D" \E'}, shown: *markup}
        unicode:
          with: {local-name: &name Tëst Ωμέγα 試験, local-city: Zürich, local-country: $policy.country}
          shown: {local-name: *name, local-city: Zürich}
    given: {a: free contact}
    steps:
      - do: create
        on: a
        with: $text.with
        skip-if: {refused: [2004, 2005, 2306], why: the registry does not allow these characters}
        expect: {outcome: success, because: unicode-text}
      - {do: info, on: a, expect: {all: $text.shown, because: unicode-text}}

  - id: messages/cltrid
    title: A clTRID may be left out, or be as long as the grammar allows, or stand in both header and body
    for:
      form:
        none: {with: {cltrid: null}}
        longest: {with: {cltrid: "${cltrid|pad 64}"}}
        both: {request: {headers: {cltrid: $cltrid}}}
    given: {a: free domain}
    steps:
      - do: create
        on: a
        with: $form.with
        request: $form.request
        expect: {outcome: success, because: cltrid-echo}
