# The object mappings: domains (RFC 5731), hosts (RFC 5732) and contacts (RFC 5733).
# A rule that several of them state cites the first.
version: 1
document: RFC 5731
requirements:
  - id: unknown-reference
    level: MUST
    section: "3.2.1"
    summary: A domain cannot name a host or a contact that does not exist
  - id: host-parent
    level: MUST
    document: RFC 5732
    section: "3.2.1"
    summary: A host inside the registry's zone needs its parent domain to exist
  - id: parent-sponsor
    level: MUST
    document: RFC 5732
    section: "3.2"
    summary: A client cannot put a host with addresses under another client's domain
  - id: host-model
    level: MUST
    section: "1.1"
    summary: A registry with host objects refuses a name server that is written into the domain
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
    section: "2.3"
    summary: >-
      An object has at least one status, ok stands alone or beside linked, and a pending action excludes both its
      prohibition and any other pending action
  - id: server-statuses
    level: MUST
    section: "2.3"
    summary: A client cannot set a status that is the server's to set
  - id: update-prohibited
    level: MUST
    section: "2.3"
    summary: clientUpdateProhibited refuses every update but the one that removes it
  - id: delete-prohibited
    level: MUST
    section: "2.3"
    summary: clientDeleteProhibited refuses a delete until it is removed
  - id: renew-prohibited
    level: MUST
    section: "2.3"
    summary: clientRenewProhibited refuses a renewal until it is removed
  - id: transfer-prohibited
    level: MUST
    section: "2.3"
    summary: clientTransferProhibited refuses a transfer request until it is removed
  - id: status-spares
    level: SHOULD
    section: "2.3"
    summary: A client's status stands in the way of the command that it names, and of no other
  - id: status-stays
    level: SHOULD
    section: "2.3"
    summary: A client's status outlasts a renewal, an update and a rejected transfer
  - id: pending-transfer-status
    level: MUST
    section: "3.2"
    summary: An object has the status pendingTransfer while a transfer is pending, and only then
  - id: pending-transfer-blocks
    level: SHOULD
    section: "2.3"
    summary: While a transfer is pending, the object cannot be updated, renewed or deleted
  - id: linked-status
    level: SHOULD
    document: RFC 5732
    section: "2.3"
    summary: A host or contact is linked while a domain uses it, and only then
  - id: server-prohibitions
    level: MUST
    section: "2.3"
    summary: A prohibition that the server sets works as the client's does, and a client cannot remove it
    untested: A client cannot make the server set one.
  - id: period-range
    level: MUST
    section: "2.5"
    summary: A period outside 1 to 99, or in another unit than years or months, is refused
  - id: address-syntax
    level: MUST
    document: RFC 5732
    section: "2.5"
    summary: An IP address that breaks the syntax of its version is refused
  - id: postal-syntax
    level: MUST
    document: RFC 5733
    section: "2.5"
    summary: Contact data that breaks its syntax or bounds is refused
  - id: postal-meaning
    level: MUST
    document: RFC 5733
    section: "3.2.1"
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
    summary: Wrong authInfo opens nothing. The query is refused, or answered without the object's authInfo
  - id: contact-auth-info
    level: MUST
    document: RFC 5733
    section: "3.1.2"
    summary: A contact's authInfo is not shown to another client, even one that sent it
    disputed: Nomulus showed it to such a client for as long as it had contacts.
  - id: info-complete
    level: MUST
    section: "3.1.2"
    summary: A client that sends a domain's authInfo sees all that the sponsor sees
    disputed: The same section leaves the optional elements to server policy.
  - id: transfer-details
    level: MUST
    section: "3.1.3"
    summary: >-
      A transfer's data keeps its requester and date, names who answered it, and has the expiry that the domain gets
  - id: event-dates
    level: SHOULD
    section: "3.1.3"
    summary: The date of an update, a step of a transfer or a message is the time at which that happened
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
  - id: no-data
    level: MUST
    section: "3.2.2"
    summary: The answer to a delete or an update has no <resData>, and no other but a poll's has data of two kinds
  - id: linked-delete
    level: SHOULD
    document: RFC 5732
    section: "3.2.2"
    summary: A host or contact that a domain uses is not deleted
  - id: subordinate-delete
    level: SHOULD
    section: "3.2.2"
    summary: A domain that has subordinate hosts is not deleted
  - id: renew-period
    level: MUST
    section: "3.2.3"
    summary: A renewal moves the expiry by the requested period, and its answer gives the new date
  - id: renew-current-expiry
    level: MUST
    section: "3.2.3"
    summary: A renewal that does not state the current expiry date is refused, so that none happens twice
  - id: transfer-subordinates
    level: MUST
    section: "3.2.4"
    summary: A domain's subordinate hosts move with it, and no host moves otherwise
  - id: host-transfer
    level: MUST
    document: RFC 5732
    section: "3.1.2"
    summary: A host cannot be transferred by itself
  - id: transfer-date
    level: SHOULD
    section: "3.1.2"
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
  - id: empty-update
    level: MUST
    section: "3.2.5"
    summary: An update that adds, removes and changes nothing is refused
    disputed: The sentence speaks to the client, and the schema allows such an update.
  - id: update-stamp
    level: SHOULD
    section: "3.1.2"
    summary: Info shows who last updated the object, and when
  - id: host-rename
    level: SHOULD
    document: RFC 5732
    section: "3.2.5"
    summary: A renamed host is the same object under its new name alone, and the domains that use it follow
  - id: external-rename
    level: MUST
    document: RFC 5732
    section: "3.2.5"
    summary: An external host that another client's domain uses cannot be renamed
  - id: pending-notice
    level: MUST
    section: "2.3"
    summary: When a pending action or a transfer ends, the client that asked for it gets a message
