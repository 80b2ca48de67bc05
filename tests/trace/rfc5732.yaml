document: RFC 5732
text: rfc5732.txt
sha256: c4c3934315df478d5c9c4955ffd2b92cc98763ce09c9a12f573694a2a0e61662
sections:
  "1": {1: reading}
  "1.1": {1-2: [transfer-subordinates, parent-sponsor]}
  "1.2": {1: reading}
  "2.1": {1: [name-syntax]}
  "2.3":
    1 12-16: [status-combinations]
    2: [sponsor-only]
    3 5-6 17: permission
    4: [server-statuses]
    7: [delete-prohibited, server-prohibitions]
    8: [update-prohibited, server-prohibitions]
    9: [linked-status]
    10: [pending-transfer-status]
    11: [pending-notice]
  "2.4": {1-2: [utc-dates]}
  "2.5":
    1-2: [address-syntax]
    3: permission
    4: glue-policy
  "3.1.1":
    1: client
    2: check-by-header
    3: [check-availability, check-invalid]
    4: [check-reason]
    5: unknown-language
    6: [no-server-error]
  "3.1.2":
    1: client
    2: [response-body, info-data]
    3-5: [info-data]
    6: [host-transfer, transfer-subordinates]
    7: [no-server-error]
  "3.2":
    1 5: permission
    2: [pending-code]
    3: [pending-transfer-status]
    4: [pending-notice]
    6: [sponsor-only]
    7: [sponsor-only, sponsor-code, parent-sponsor]
  "3.2.1":
    1: [command-fits-route]
    2: [any-spelling]
    3: glue-policy
    4: [host-parent]
    5: [response-body, create-data]
    6: [no-server-error]
  "3.2.2":
    1: client
    2-3: [linked-delete]
    4: [no-data]
    5: [no-server-error]
  "3.2.5":
    1: [command-fits-route]
    2: [update-add]
    3: [update-remove]
    4 9: [host-rename]
    5-6: [empty-update]
    7-8: permission
    10: [external-rename]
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
    5: [name-syntax]
  A: {1: change-log}
