document: RFC 5731
text: rfc5731.txt
sha256: 1d73872855e026030255eb82adb68dd9797f867339cc4271c6c0f3b06f6f68cc
sections:
  "1": {1: reading}
  "1.1":
    1-2: [transfer-subordinates, parent-sponsor]
    3-4: [host-model]
    5: [create-reads-back]
    6: glue-policy
    7-9: [message-grammar]
  "1.2": {1: reading}
  "2.1":
    1 3: [name-syntax]
    2: permission
  "2.3":
    1 13-18: [status-combinations]
    2: [update-add]
    3: [server-statuses]
    4-5 19: permission
    6: [delete-prohibited, server-prohibitions]
    7: dns
    8: [renew-prohibited, server-prohibitions]
    9: [transfer-prohibited, server-prohibitions]
    10: [update-prohibited, server-prohibitions]
    11: [pending-transfer-status]
    12: [pending-notice]
  "2.4": {1-2: [utc-dates]}
  "2.5": {1-3: permission}
  "3.1.1":
    1: client
    2: check-by-header
    3: [check-availability, check-invalid]
    4: [check-reason]
    5: unknown-language
    6: [no-server-error]
  "3.1.2":
    1 4 27: permission
    2: [create-reads-back, update-add, update-remove, update-change, update-keeps]
    3: [info-complete, auth-roid]
    5 9: client
    6-7: [hosts-filter, hosts-default]
    8: [auth-roid]
    10: [response-body, info-data]
    11: [info-data, message-grammar]
    12-19 21 23 25: [message-grammar]
    20 22 24: [info-data]
    26: [auth-info-private, auth-info-wrong]
    28: [no-server-error]
  "3.1.3":
    1 3: client
    2: permission
    4: [response-body, transfer-details]
    5: [transfer-pending]
    6: [transfer-details]
    7: [no-server-error]
  "3.2":
    1 5: permission
    2: [pending-code]
    3: [pending-transfer-status]
    4: [pending-notice]
    6: [sponsor-only]
    7: [sponsor-only, sponsor-code, transfer-party]
  "3.2.1":
    1: [command-fits-route]
    2: [create-period]
    3: permission
    4 6 8: [create-reads-back]
    5 7 9: [unknown-reference]
    10: [response-body, create-data]
    11: [create-data]
    12: [no-server-error]
  "3.2.2":
    1: client
    2-4: [subordinate-delete]
    5: [no-data]
    6: [no-server-error]
  "3.2.3":
    1: [command-fits-route]
    2 5: [renew-period]
    3: permission
    4: [response-body, data-names-object]
    6: [no-server-error]
  "3.2.4":
    1 6: client
    2: [transfer-details]
    3: [transfer-approved]
    4: permission
    5: [transfer-auth-info]
    7-8: [transfer-subordinates]
    9: [transfer-data, response-body]
    10: [no-server-error]
  "3.2.5":
    1: [command-fits-route]
    2 7: [update-add]
    3: [update-remove]
    4: [update-change]
    5-6: [empty-update]
    8-10: [unknown-reference]
    11: [no-data]
    12: [no-server-error]
  "3.3":
    1: permission
    2: [pending-code]
    3 5: while-pending
    4 6: [pending-notice]
    7: pending-data
    8-9: [message-grammar]
  "4": {1: licence}
  "5":
    1: xml-advice
    2-4: [utc-dates]
  "7":
    1: [syntax-error]
    2: operator
  A: {1-2: change-log}
footings:
  - requirements: [period-range]
    kind: schema
    brought-in-by: {document: RFC 5730, section: "3", sentence: 14}
    note: The section and the schema bound a period, and a value out of bounds has its result code.
  - requirements: [create-reads-back, create-period]
    kind: definition
    brought-in-by: {document: RFC 5731, section: "3.1.2", sentence: 2}
    note: The section defines what each element of a create sets, and the sponsor has to be shown it.
  - requirements: [delete-removes]
    kind: definition
    brought-in-by: {document: RFC 5730, section: "3", sentence: 31}
    note: A delete is defined as removing the object, and a query for one that is gone has its result code.
  - requirements: [renew-period]
    kind: definition
    brought-in-by: {document: RFC 5731, section: "3.1.2", sentence: 2}
    note: The period is defined as what is added to the registration, and the sponsor has to be shown the result.
  - requirements: [renew-current-expiry]
    kind: definition
    brought-in-by: {document: RFC 5731, section: "3.2.3", sentence: 6}
    note: >-
      The date is defined as what keeps a renewal from happening twice, and a command that cannot be done gets an
      error.
  - requirements: [update-add, update-remove, update-change, update-keeps]
    kind: definition
    brought-in-by: {document: RFC 5731, section: "3.1.2", sentence: 2}
    note: The section defines what an update changes, and the sponsor has to be shown the result.
  - requirements: [name-case]
    kind: definition
    note: >-
      Names follow the DNS, where letter case means nothing. No sentence says so, and some registries refuse
      capitals.
  - requirements: [pending-transfer-blocks]
    kind: definition
    note: The status is defined as an action that awaits its end. No sentence forbids other commands meanwhile.
  - requirements: [status-spares, status-stays]
    kind: definition
    note: >-
      Each status is defined by the one command that it stops. A server is free to refuse by policy, and to
      override a status.
  - requirements: [transfer-date, update-stamp, event-dates]
    kind: definition
    note: The elements are defined as telling who did what and when, and are optional or have no stated exactness.
