document: RFC 5730
text: rfc5730.txt
sha256: 30e27ceae123ded9312b0da08afc012575fb03c7ee5de85fe4bc521859ce223a
sections:
  "1": {1: reading}
  "1.1": {1: reading}
  "2":
    1: [hello-endpoint]
    2: [response-body, no-server-error]
    3: [pending-code]
    4: [pending-transfer-status]
    5: [pending-notice]
    6: author
    7 11: [any-spelling]
    8-9: xml-advice
    10: permission
  "2.1":
    1-8 11-12: author
    9: [independent-requests]
    10: permission
  "2.2": {1-2: [well-formed, message-grammar]}
  "2.3":
    1-2: permission
    3: client
  "2.4":
    1 3 5-12: [message-grammar]
    2: permission
    4: operator
  "2.5":
    1-2: permission
    3: [cltrid-echo]
  "2.6":
    1: [single-result, refused-changes-nothing]
    2: [single-result]
    3 6-7 12 17-19: permission
    4-5 8-10 15-16: [message-grammar]
    11: [queue-element, ack-empty-queue, queue-count]
    13: [poll-message]
    14: [poll-message, queue-element]
    20: operator
    21: client
  "2.7.1": {1: author}
  "2.7.2": {1: author}
  "2.7.3":
    1-3: permission
    4: author
  "2.8":
    1: [roid]
    2: [message-grammar]
  "2.9.1.1": {1-12: session}
  "2.9.1.2": {1-7: session}
  "2.9.2.1":
    1-3: check-by-header
    4: [check-availability, check-invalid]
    5: [check-reason]
    6: unknown-language
    7: [check-endpoint]
  "2.9.2.2":
    1: [response-body, roid]
    2: [authentication]
  "2.9.2.3":
    1: [poll-message, poll-order, poll-keeps]
    2: [poll-message, queue-count]
    3 12-15: client
    4: [ack-dequeues, queue-count]
    5 9 11: permission
    6: [pending-notice]
    7: [response-body]
    8: [transfer-notice]
    10: operator
    16: [queue-private]
  "2.9.2.4":
    1: author
    2: [response-body]
    3: [transfer-pending, transfer-details, data-names-object]
    4: third-account
    5: permission
  "2.9.3.1":
    1: author
    2: [response-body]
    3: [authentication]
  "2.9.3.2":
    1: [no-data]
    2: [sponsor-only]
  "2.9.3.3":
    1: [response-body]
    2: [sponsor-only]
    3: permission
  "2.9.3.4":
    1: [transfer-not-pending]
    2: [transfer-notice]
    3: [transfer-message]
    4: [transfer-approved, transfer-rejected]
    5: [transfer-timeout]
    6: operator
    7: [transfer-auth-info]
    8: [transfer-data, response-body]
    9: [transfer-pending, transfer-approved, transfer-rejected, transfer-cancelled, transfer-details, data-names-object]
    10: [transfer-own, transfer-party]
    11: permission
  "2.9.3.5":
    1: author
    2: [no-data]
    3: [sponsor-only]
  "3":
    1: [result-text, message-grammar]
    2: permission
    3: unknown-language
    4: [language]
    5: [result-text]
    6: [pending-code]
    7: [poll-empty]
    8: [poll-message]
    9 12 39 41 43-44: session
    10-11: [syntax-error]
    13: [syntax-error, empty-update]
    14: [period-range, value-code]
    15 17 35: error-detail
    16: [name-syntax, address-syntax, postal-syntax, postal-meaning, value-code]
    18: [url-version]
    19-20 23-24 37: policy-code
    21: [unknown-extension]
    22 38 40 42: cannot-provoke
    25: [authentication]
    26: [sponsor-code]
    27: [transfer-auth-info]
    28: [transfer-twice]
    29: [transfer-not-pending]
    30: [duplicate-refused]
    31: [missing-object]
    32: [update-prohibited, delete-prohibited, renew-prohibited, transfer-prohibited]
    33: association-code
    34: [value-code]
    36: [services-checked]
  "4.1":
    1: licence
    2: author
  "4.2": {1: licence}
  "5":
    1: xml-advice
    2: permission
    3: [language]
    4-6: [utc-dates]
  "7":
    1-2: [tls, tls-client-identity]
    3: session
    4: operator
    5: [tls]
  A: {1-2: author}
  C: {1: change-log}
footings:
  - requirements: [greeting-services]
    kind: definition
    brought-in-by: {document: RFC 5730, section: "2", sentence: 1}
    note: The greeting that is owed is defined as listing the objects that the server manages.
  - requirements: [cltrid-echo, svtrid-unique]
    kind: definition
    brought-in-by: {document: RFC 5730, section: "2", sentence: 2}
    note: The response that is owed is defined as holding the command's id and one that the server never repeats.
  - requirements: [success-code]
    kind: definition
    brought-in-by: {document: RFC 5730, section: "2", sentence: 2}
    note: The response has to describe the result, and each code of success is defined for certain commands.
  - requirements: [message-grammar]
    kind: schema
    brought-in-by: {document: RFC 5730, section: "2.2", sentence: 1}
    note: The schemas are normative, and define what an <epp> element holds.
  - requirements: [greeting-clock]
    kind: definition
    note: The element is defined as the present time. No sentence says how exact it is.
  - requirements: [ack-unknown]
    kind: definition
    note: >-
      An acknowledgement is defined by the id of a message that was received. No sentence says what another id
      gets.
  - requirements: [unicode-text]
    kind: definition
    note: XML is said to carry all of Unicode. No sentence says that a server keeps every character.
