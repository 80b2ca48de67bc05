version: 1
invariants:
  - id: invariants/response-body
    title: A success holds the message that its endpoint owes
    when: {route.answer: {present: true}, outcome: success, sent.altered: false, problems.syntax: {present: false}}
    expect:
      any: [{route.answer: any, has-body: true}, {has-body: true, kind: $this.route.answer}]
      because: response-body

  - id: invariants/well-formed
    title: Every message is well-formed
    when: &message {format: {present: true}}
    expect: {problems.syntax: {present: false}, because: well-formed}

  - id: invariants/message-grammar
    title: Every message follows the grammar
    # The grammar knows one version, and a greeting with another is the fault of greeting-version.
    when: {all: *message, versions: {if-present: {has: "1.0"}}}
    expect: {problems.grammar: {present: false}, because: message-grammar}

  - id: invariants/utc-dates
    title: Every date is in UTC
    when: *message
    expect: {problems.date-zone: {present: false}, because: utc-dates}

  - id: invariants/cltrid-echo
    title: A message gives back the clTRID of its command
    when:
      body.result: {present: true}
      sent.cltrid: {present: true}
      sent.altered: false
      # A server that refuses a body as it reads it, or a client as it arrives, may never have seen the clTRID.
      any:
        - {outcome: success}
        - {cltrid: {present: true}}
        - {result: [2202, 2300, 2301, 2302, 2303, 2304, 2305], sent.operation: {present: true}}
    expect: {cltrid: $this.sent.cltrid, because: cltrid-echo}

  - id: invariants/cltrid-in-body
    title: A clTRID that came in a message goes back in one, and not in a header alone
    when:
      body.result: {present: true}
      sent.altered: false
      sent.body: {contains: $this.sent.cltrid}
      any: [{outcome: success}, {result: {above: 2201, below: 2306}}]
    expect: {body.cltrid: $this.sent.cltrid, because: cltrid-echo}

  # A proxy may need one for the registry behind it, so this only warns.
  - id: invariants/cltrid-invented
    title: A command without a clTRID gets none back
    when:
      body.result: {present: true}
      sent.cltrid: {present: false}
      sent.header.cltrid: {present: false}
      sent.altered: false
    expect: {body.cltrid: {present: false}, because: cltrid-echo, warn: true}

  - id: invariants/svtrid-unique
    title: No svTRID is used twice
    when: {svtrid: {present: true}}
    expect: {repeats-svtrid: false, because: svtrid-unique}

  - id: invariants/obsolete-codes
    title: No obsolete result code is used
    when: &coded {result: {present: true}, sent.pipelined: false}  # one draft both demands and forbids 2002 for that
    expect: {result: {not: {one-of: $profile.obsolete-codes}}, because: obsolete-codes}

  - id: invariants/code-2002
    title: The result code 2002, which the drafts mean to retire, is not used
    when: *coded
    expect: {result: {not: 2002}, because: obsolete-codes, warn: true}

  - id: invariants/single-result
    title: A success stands alone among the results
    when: &response {body.result: {present: true}}
    expect: {problems.results: {present: false}, because: single-result}

  - id: invariants/result-text
    title: A result is described in words, without quotes around them
    when: {body.message: {present: true}}
    expect: {body.message: {matches: ".", not: {matches: '^"[^"]*"$'}}, because: result-text}

  - id: invariants/success-code
    title: A success has a code that its command can have
    when:
      outcome: success
      result: [1001, 1300, 1301]
      sent.operation: {present: true, not: poll}
      sent.altered: false
    expect:
      any:
        - {result: 1001, sent.operation: {not: [check, info, ack]}}
        - {result: [1300, 1301], sent.operation: ack}
      because: success-code

  - id: invariants/queue-element
    title: A response speaks of the queue only when that holds a message, and only a poll shows the message
    when: *response
    expect:
      problems.stray-message: {present: false}
      any: [{sent.operation: ack}, {problems.empty-queue: {present: false}}]
      because: queue-element

  - id: invariants/ack-empty-queue
    title: The last acknowledgement does not speak of the queue
    when: {all: *response, sent.operation: ack}
    expect: {problems.empty-queue: {present: false}, because: ack-empty-queue}

  - id: invariants/no-data
    title: An answer holds no data that its command does not call for
    when: {all: *response, sent.operation: {present: true}, sent.altered: false}
    expect: {problems.stray-data: {present: false}, because: no-data}

  # RFC 5730 lets the text stay in English, whatever was asked for.
  - id: invariants/language
    title: A success is in the language that was asked for, or in English
    when:
      outcome: success
      body.language: {not: {matches: "^[eE][nN](-|$)"}, present: true}
      $greeting.languages: {has: $this.sent.header.Accept-Language}
    expect:
      any:
        - {body.language: {contains: $this.sent.header.Accept-Language}}
        - {sent.header.Accept-Language: {contains: $this.body.language}}
      because: language
