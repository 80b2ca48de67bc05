version: 1
cases:
  - id: negotiation/language
    title: Each of two languages from the greeting is answered in that language
    for: {choice: {usual: {tag: $language}, other: {tag: $other-language}}}
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept-Language: $choice.tag}}
        expect:
          outcome: success
          any: [{language: {contains: $choice.tag}}, {header.Content-Language: {contains: $choice.tag}}]
          because: language

  # RFC 5730 lets a text stay in English, so this only warns.
  - id: negotiation/language-elsewhere
    title: The language that was asked for is also that of a poll, a write and a refusal
    for:
      command:
        poll: {do: poll}
        create: {do: create, on: new}
        refusal: {do: info, on: new}
    given: {a: shared domain, new: free domain}
    steps:
      - do: info
        on: a
        request: &other {headers: {Accept-Language: $other-language}}
        skip-if: {language: {if-present: {not: $other-language}}, why: the server does not translate its messages}
      - do: $command.do
        on: $command.on
        request: *other
        assume: {outcome: [success, refused]}
        expect: {body.language: {if-present: $other-language}, because: language, warn: true}

  - id: negotiation/unknown-language
    title: A language that the server lacks is answered in its default language
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept-Language: qaa}}  # a tag that is reserved for private use
        expect: {outcome: success, language: {if-present: {not: qaa}}, because: language-default}

  - id: negotiation/english-default
    title: The default language is English
    profiles: repp-2023-11
    given: {a: shared domain}
    steps:
      - do: info
        on: a
        request: {headers: {Accept-Language: qaa}}
        expect: {language: {if-present: {matches: "^[eE][nN](-|$)"}}, because: language-default}
