document: RFC 5733
text: rfc5733.txt
sha256: ab14bab1af1a3e6c17da4507b3f1783eebef828f21f49ba4238fbac90504c175
sections:
  "1": {1: reading}
  "1.1": {1: reading}
  "2.2":
    1 12-17: [status-combinations]
    2 4-5 18: permission
    3: [server-statuses]
    6: [delete-prohibited, server-prohibitions]
    7: [transfer-prohibited, server-prohibitions]
    8: [update-prohibited, server-prohibitions]
    9: [linked-status]
    10: [pending-transfer-status]
    11: [pending-notice]
  "2.3": {1: [unicode-text]}
  "2.4":
    1: [postal-syntax]
    2: [unicode-text]
  "2.5": {1: [postal-syntax]}
  "2.7": {1-2: [utc-dates]}
  "2.9":
    1: [create-reads-back]
    2: policy-code
    3: [message-grammar]
    4: client
  "3.1.1":
    1: client
    2: check-by-header
    3: [check-availability, check-invalid]
    4: [check-reason]
    5: unknown-language
    6: [no-server-error]
  "3.1.2":
    1: client
    2: permission
    3: [response-body, info-data]
    4: [postal-meaning]
    5: [unicode-text]
    6-11 16: [message-grammar]
    12-14: [info-data]
    15: [auth-info-private, contact-auth-info]
    17: [no-server-error]
  "3.1.3":
    1-2: client
    3: permission
    4: [response-body, transfer-details]
    5: [transfer-pending]
    6: [transfer-timeout, transfer-details]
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
    2: [postal-meaning]
    3: [unicode-text]
    4-10: [create-reads-back]
    11: [response-body, create-data]
    12: [no-server-error]
  "3.2.2":
    1-2: client
    3-5: [linked-delete]
    6: [no-data]
    7: [no-server-error]
  "3.2.4":
    1-2: client
    3: [transfer-data, response-body]
    4: [no-server-error]
  "3.2.5":
    1: [command-fits-route]
    2: [update-add]
    3: [update-remove]
    4 7 11-14: [update-change]
    5-6 8: [empty-update]
    9: [postal-meaning]
    10: [unicode-text]
    15: [no-data]
    16: [no-server-error]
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
  A: {1: change-log}
