document: RFC 9110
text: rfc9110.txt
sha256: 21c1cdce6ab0e5509b04d84a28000836c7a087cf786efe6f04877ebfff47232a
sections:
  "2.2":
    1-2: [http-response]
    3: permission
  "2.3": {1-2: parser}
  "2.4":
    1: parser
    2: permission
  "3.3": {1: [no-session]}
  "3.8": {1: permission}
  "4.1": {1: parser}
  "4.2.1": {1-2: parser}
  "4.2.2": {1-3: parser}
  "4.2.3":
    1: permission
    2: author
  "4.2.4": {1-2: parser}
  "4.3.2": {1: client}
  "4.3.3": {1: client}
  "4.3.4": {1-7: client}
  "5.1":
    1: intermediary
    2: [header-spelling]
  "5.3":
    1: permission
    2: intermediary
    3: [date-header, content-type, svtrid-agreement, cltrid-agreement, code-syntax]
    4: parser
  "5.4": {1-2: parser}
  "5.5": {1-5: parser}
  "5.6.1.1": {1: header-style}
  "5.6.1.2": {1-2: [accept, accept-list]}
  "5.6.3": {1-6: header-style}
  "5.6.4": {1-3: parser}
  "5.6.7":
    1 4: conditional
    2-3: [date-header]
  "6": {1: client}
  "6.2":
    1-3: client
    4-6: parser
  "6.5.1": {1-3: unused-feature}
  "6.5.2": {1-2: unused-feature}
  "6.6.1":
    1: [date-current]
    2: [date-header]
    3: clockless
    4-6: client
  "6.6.2": {1: unused-feature}
  "7.1": {1: parser}
  "7.2": {1-2: client}
  "7.4": {1-2: parser}
  "7.5": {1: client}
  "7.6": {1-2: intermediary}
  "7.6.1":
    1 4: header-style
    2-3: intermediary
  "7.6.2": {1-4: intermediary}
  "7.6.3": {1-11: intermediary}
  "7.7": {1-6: intermediary}
  "7.8": {1-12: unused-feature}
  "8.3":
    1: [content-type]
    2: permission
  "8.3.1": {1: permission}
  "8.3.3": {1: unused-feature}
  "8.4":
    1: [well-formed]
    2: header-style
    3: permission
  "8.4.1.1": {1: unused-feature}
  "8.4.1.3": {1: unused-feature}
  "8.5": {1-2: permission}
  "8.6":
    1-2: client
    3: head-is-check
    4: conditional
    5: [no-content-length]
    6: unused-feature
    7: header-style
    8: parser
    9-10: [http-response]
  "8.7": {1-4: unused-feature}
  "8.8.1": {1: conditional}
  "8.8.2.1": {1-5: conditional}
  "8.8.3": {1-2: conditional}
  "8.8.3.1": {1: conditional}
  "9.1":
    1: [info-endpoint, check-endpoint]
    2: permission
    3-4: any-refusal
  "9.2.1":
    1: client
    2: [safe-methods, poll-keeps]
  "9.2.2": {1-3: client}
  "9.3.1":
    1: client
    2: draft-decides
    3: permission
  "9.3.2":
    1: [head-no-body]
    2-3: head-is-check
    4: client
    5: draft-decides
    6: permission
  "9.3.3":
    1: draft-decides
    2: permission
  "9.3.4":
    1 3-4 7-8: draft-decides
    2: [success-status]
    5: [header-spelling]
    6: conditional
  "9.3.5":
    1 3: draft-decides
    2: client
  "9.3.6": {1-7: unused-feature}
  "9.3.7":
    1: draft-decides
    2 4: client
    3: intermediary
  "9.3.8": {1-4: unused-feature}
  "10.1.1":
    1 8: permission
    2-6: client
    7 9-12: unused-feature
    13-14: intermediary
  "10.1.2":
    1-2: client
    3: unused-feature
  "10.1.3":
    1-5: client
    6: intermediary
  "10.1.4": {1: client}
  "10.1.5": {1-4: client}
  "10.2.1":
    1: [allow-header]
    2: intermediary
  "10.2.2": {1: client}
  "10.2.4":
    1: permission
    2: header-style
  "11.2": {1: header-style}
  "11.4":
    1: any-refusal
    2: intermediary
  "11.5": {1-2: header-style}
  "11.6.1":
    1: [auth-challenge]
    2: permission
    3: intermediary
  "11.6.2": {1: client}
  "11.7.1": {1: intermediary}
  "11.7.2": {1: intermediary}
  "12.1": {1: client}
  "12.4.2": {1: client}
  "12.5.1":
    1: client
    2: [accept]
  "12.5.2": {1: client}
  "12.5.3":
    1: permission
    2-3: unused-feature
  "12.5.4": {1: client}
  "12.5.5":
    1-2: intermediary
    3: conditional
  "13.1.1": {1-7: conditional}
  "13.1.2": {1-4: conditional}
  "13.1.3": {1-6: conditional}
  "13.1.4": {1-10: conditional}
  "13.1.5": {1-8: conditional}
  "13.2.1": {1-4: conditional}
  "13.2.2": {1: conditional}
  "14": {1: range}
  "14.1.2": {1: range}
  "14.2": {1-10: range}
  "14.3": {1-4: range}
  "14.4": {1-6: range}
  "14.5": {1: range}
  "15": {1-2: client}
  "15.2": {1-4: unused-feature}
  "15.2.2": {1: unused-feature}
  "15.3.1": {1: conditional}
  "15.3.6": {1: unused-feature}
  "15.3.7": {1-4: range}
  "15.3.7.1": {1: range}
  "15.3.7.2": {1-10: range}
  "15.3.7.3": {1-4: range}
  "15.4": {1-3: client}
  "15.4.1": {1-4: redirect}
  "15.4.2": {1-3: redirect}
  "15.4.3": {1-3: redirect}
  "15.4.5": {1-3: conditional}
  "15.4.8": {1-3: redirect}
  "15.4.9": {1-2: redirect}
  "15.5":
    1: error-detail
    2: client
  "15.5.2":
    1: [auth-challenge]
    2-3: client
  "15.5.4": {1-3: client}
  "15.5.6": {1: [allow-header]}
  "15.5.7":
    1: error-detail
    2: client
  "15.5.8": {1-2: intermediary}
  "15.5.9": {1: client}
  "15.5.10": {1: error-detail}
  "15.5.12": {1: client}
  "15.5.14":
    1: permission
    2: cannot-provoke
  "15.5.17": {1: range}
  "15.5.20": {1-2: client}
  "15.5.22": {1: unused-feature}
  "15.6":
    1: error-detail
    2: client
  "15.6.4": {1: permission}
  "15.6.6": {1: error-detail}
  "16.1.1": {1: author}
  "16.2.1": {1: author}
  "16.3.1": {1: author}
  "16.3.2.1": {1: author}
  "16.4.1": {1: author}
  "16.4.2": {1-2: author}
  "16.5.1": {1: author}
  "16.6.1": {1-3: author}
  "16.7": {1-6: author}
footings:
  - requirements: [url-names-object]
    kind: definition
    note: A request is defined as acting on the resource that its URL names.
  - requirements: [content-language]
    kind: definition
    note: The header is defined as naming the language of the content.
  - requirements: [location-names-object]
    kind: definition
    note: On a 201, the header is defined as naming what was created.
  - requirements: [success-status]
    kind: definition
    note: The class 2xx is defined as that of success.
  - requirements: [extension-urls]
    kind: definition
    note: 404 is defined as the answer for a resource that the server lacks.
