# The object mappings: domains (RFC 5731), hosts (RFC 5732) and contacts (RFC 5733).
version: 1
document: RFC 5731-5733
text-checked: false
requirements:
  - id: unknown-reference
    level: MUST
    section: RFC 5731 1.1
    summary: A domain cannot name a host or a contact that does not exist
  - id: host-parent
    level: MUST
    section: RFC 5732 1.1
    summary: A host inside the registry's zone needs its parent domain to exist
  - id: name-syntax
    level: MUST
    section: "2.1"
    summary: A domain name, host name or contact id that breaks its syntax is refused
  - id: name-case
    level: SHOULD
    section: "2.1"
    summary: Domain and host names that differ only in letter case are the same name
  - id: status-combinations
    level: MUST
    section: Status values
    summary: >-
      An object has at least one status, ok stands alone or beside linked, and a pending action excludes its
      prohibition
  - id: server-statuses
    level: MUST
    section: Status values
    summary: A client cannot set a status that is the server's to set
  - id: update-prohibited
    level: MUST
    section: Status values
    summary: clientUpdateProhibited refuses every update but the one that removes it
  - id: delete-prohibited
    level: MUST
    section: Status values
    summary: clientDeleteProhibited refuses a delete until it is removed
  - id: renew-prohibited
    level: MUST
    section: Status values
    summary: clientRenewProhibited refuses a renewal until it is removed
  - id: transfer-prohibited
    level: MUST
    section: Status values
    summary: clientTransferProhibited refuses a transfer request until it is removed
  - id: pending-transfer-status
    level: MUST
    section: Status values
    summary: An object has the status pendingTransfer while a transfer is pending, and only then
  - id: pending-transfer-blocks
    level: SHOULD
    section: Status values
    summary: While a transfer is pending, the object cannot be updated, renewed or deleted
  - id: linked-status
    level: SHOULD
    section: Status values
    summary: A host or contact is linked while a domain uses it, and only then
  - id: server-prohibitions
    level: MUST
    section: Status values
    summary: A prohibition that the server sets works as the client's does, and a client cannot remove it
    untested: A client cannot make the server set one.
  - id: period-range
    level: MUST
    section: RFC 5731 2.5
    summary: A period outside 1 to 99, or in another unit than years or months, is refused
  - id: address-syntax
    level: MUST
    section: RFC 5732 2.5
    summary: An IP address that breaks the syntax of its version is refused
  - id: postal-syntax
    level: MUST
    section: RFC 5733 2.3 to 2.6
    summary: Contact data that breaks its syntax or bounds is refused
  - id: postal-meaning
    level: SHOULD
    section: RFC 5733 2.3 to 2.6
    summary: >-
      A country that is no country code, an email address that is none, and an ASCII form that is not ASCII are
      refused
  - id: info-data
    level: MUST
    section: "3.1.2"
    summary: Info names the object, its sponsor and its creator, and shows no update or transfer that never happened
  - id: auth-info-private
    level: MUST
    section: "3.1.2"
    summary: An object's authInfo is shown only to its sponsor and to a client that sent it
  - id: auth-info-wrong
    level: MUST
    section: "3.1.2"
    summary: >-
      Wrong authInfo opens nothing: the query is refused, or shows what it would without authInfo
  - id: sponsor-only
    level: MUST
    section: "3.2"
    summary: Only the sponsor can update, delete or renew an object
  - id: sponsor-code
    level: MUST
    section: "3.2"
    summary: A write by a client that is not the sponsor gets 2201
    disputed: ICANN's registry tests take any refusal of another registrar's contact update.
  - id: create-data
    level: MUST
    section: "3.2.1"
    summary: The answer to a create names the object, with the dates that its info shows
  - id: create-reads-back
    level: MUST
    section: "3.2.1"
    summary: Each field of a create is in the object's info
  - id: create-period
    level: MUST
    section: "3.2.1"
    summary: A new domain expires when the requested period has passed
  - id: delete-removes
    level: MUST
    section: "3.2.2"
    summary: A deleted object is gone, or is pending delete
  - id: linked-delete
    level: SHOULD
    section: "3.2.2"
    summary: A host or contact that a domain uses is not deleted
  - id: subordinate-delete
    level: SHOULD
    section: "3.2.2"
    summary: A domain that has subordinate hosts is not deleted
  - id: renew-period
    level: MUST
    section: RFC 5731 3.2.3
    summary: A renewal moves the expiry by the requested period, and its answer gives the new date
  - id: renew-current-expiry
    level: MUST
    section: RFC 5731 3.2.3
    summary: A renewal that does not state the current expiry date is refused, so that none happens twice
  - id: transfer-subordinates
    level: MUST
    section: RFC 5731 3.2.4
    summary: A domain's subordinate hosts move with it
  - id: transfer-date
    level: SHOULD
    section: RFC 5731 3.2.4
    summary: Info shows when the object was last transferred
  - id: update-add
    level: MUST
    section: "3.2.5"
    summary: What an update adds is in the object afterwards
  - id: update-remove
    level: MUST
    section: "3.2.5"
    summary: What an update removes is no longer in the object
  - id: update-change
    level: MUST
    section: "3.2.5"
    summary: What an update changes has its new value
  - id: update-keeps
    level: MUST
    section: "3.2.5"
    summary: An update leaves alone what it does not name
  - id: update-stamp
    level: SHOULD
    section: "3.2.5"
    summary: Info shows who last updated the object, and when
  - id: host-rename
    level: MUST
    section: RFC 5732 3.2.5
    summary: A renamed host is the same object under its new name alone, and the domains that use it follow
  - id: pending-notice
    level: MUST
    section: "3.3"
    summary: When a pending action ends, its client gets a message
    untested: A client cannot make the server hold an action or end it.
