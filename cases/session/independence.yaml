version: 1
cases:
  - id: session/one-command
    title: A body with two commands is refused
    for:
      form:
        documents: {codec: epp-xml, request: {body: "${body}${body}"}}
        commands:
          codec: epp-xml
          request: {edit: [{replace: </command>, with: '</command><command><poll op="req"/></command>'}]}
        verbs: {codec: epp-xml, request: {edit: [{replace: </create>, with: '</create><poll op="req"/>'}]}}
        values: {codec: epp-json, request: {body: "${body}${body}"}}
        array: {codec: epp-json, request: {body: "[${body},${body}]"}}
        members:
          codec: epp-json
          request: {edit: [{replace: '"create":', with: '"poll":{"@op":"req"},"create":'}]}
    codecs: $form.codec
    given: {a: free domain}
    steps:
      - {do: create, on: a, request: $form.request, expect: {refused: true, because: one-command}, unchanged: a}

  - id: session/after-failure
    title: A request that fails does not disturb the next
    given: {a: domain}
    steps:
      - {do: info, on: a}
      - {do: update, on: a, with: {auth-info: $auth-info.new}, request: {body: "${body|half}"}, assume: {}}
      - {do: info, on: a, expect: {outcome: success, because: independent-requests}}

  - id: session/order
    title: A pipelined info sees the create before it
    profiles: [repp-2023-12, repp-json-2023-12]
    once: true
    given: {a: free domain}
    steps:
      - {do: create, on: a, connection: new}
      - {do: info, on: a, connection: pipelined, assume: {}, save: early}
      # A server may also close the connection or refuse to pipeline. Only "no such object" shows the wrong order.
      - do: info
        on: a
        expect:
          $early.result: {if-present: {not: 2303}}
          $early.status: {if-present: {not: 404}}
          because: request-order
