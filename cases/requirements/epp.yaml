# What the messages and commands of EPP mean, whatever carries them.
version: 1
document: RFC 5730
requirements:
  - id: well-formed
    level: MUST
    section: "2.2"
    summary: A response's body is well-formed in its format
  - id: any-spelling
    level: MUST
    section: "2"
    summary: A command means the same with any namespace prefixes, white space, comments or character references
  - id: refused-changes-nothing
    level: MUST
    section: "2.6"
    summary: >-
      A command is atomic: one that is refused, even in part, changes nothing
  - id: greeting-services
    level: MUST
    section: "2.4"
    summary: The greeting lists the namespace of each object type that the server manages
  - id: greeting-clock
    level: SHOULD
    section: "2.4"
    summary: The greeting's date is the current time
  - id: cltrid-echo
    level: MUST
    section: "2.6"
    summary: A command needs no clTRID, and a response gives back the one that it had
  - id: svtrid-unique
    level: MUST
    section: "2.6"
    summary: No two responses have the same svTRID
  - id: single-result
    level: MUST
    section: "2.6"
    summary: A success has one result, and no response has both a success and a failure
  - id: queue-element
    level: MUST
    section: "2.6"
    summary: A <msgQ> names a message of a queue that is not empty, and has its date and text only in a poll
  - id: ack-empty-queue
    level: MUST
    section: "2.6"
    summary: The answer to the acknowledgement that empties the queue has no <msgQ>
    disputed: The REPP drafts' own example has one with a count of 0.
  - id: roid
    level: MUST
    section: "2.8"
    summary: Each object has a repository id of its own, which does not change
  - id: check-availability
    level: MUST
    section: "2.9.2.1"
    summary: A check says that a free name is available and that a taken one is not
  - id: check-invalid
    level: MUST
    section: "2.9.2.1"
    summary: A check does not call a name available that could not be created
  - id: poll-empty
    level: MUST
    section: "3"
    summary: Polling an empty queue gives 1300 and no message
  - id: poll-message
    level: MUST
    section: "2.6"
    summary: Polling a queue that holds messages gives 1301 with the first one, its id, its date and its text
  - id: poll-keeps
    level: MUST
    section: "2.9.2.3"
    summary: A message stays in the queue until it is acknowledged
  - id: poll-order
    level: MUST
    section: "2.9.2.3"
    summary: Messages come in the order in which they were queued
  - id: queue-count
    level: MUST
    section: "2.9.2.3"
    summary: The count that comes with a message is the number of messages in the queue
  - id: queue-private
    level: SHOULD
    section: "2.9.2.3"
    summary: A client reads and acknowledges only its own messages
  - id: ack-dequeues
    level: MUST
    section: "2.9.2.3"
    summary: An acknowledged message leaves the queue, and no other does
  - id: ack-unknown
    level: SHOULD
    section: "2.9.2.3"
    summary: Acknowledging a message that is not in the queue is refused
  - id: transfer-pending
    level: MUST
    section: "2.9.3.4"
    summary: >-
      A transfer that awaits an answer is reported as pending, names both parties, and leaves the sponsor as it was
  - id: transfer-auth-info
    level: MUST
    section: "2.9.3.4"
    summary: A transfer request with other authInfo than the object's is refused
  - id: transfer-twice
    level: MUST
    section: "3"
    summary: A transfer request for an object that is pending transfer is refused with 2300
  - id: transfer-own
    level: SHOULD
    section: "2.9.3.4"
    summary: A sponsor's request to transfer its own object is refused
  - id: transfer-party
    level: MUST
    document: RFC 5731
    section: "3.2"
    summary: Only the sponsor approves or rejects a transfer, and only the requester cancels it
  - id: transfer-not-pending
    level: MUST
    section: "3"
    summary: With no transfer pending, there is nothing to approve, reject or cancel, and the sponsor's try gets 2301
  - id: transfer-approved
    level: MUST
    section: "2.9.3.4"
    summary: An approved transfer ends as clientApproved, and the requester becomes the sponsor
  - id: transfer-rejected
    level: MUST
    section: "2.9.3.4"
    summary: A rejected transfer ends as clientRejected, and the sponsor stays
  - id: transfer-cancelled
    level: MUST
    section: "2.9.3.4"
    summary: A cancelled transfer ends as clientCancelled, and the sponsor stays
  - id: transfer-notice
    level: MUST
    section: "2.9.3.4"
    summary: The sponsor is told of a transfer request
    disputed: A registry may tell it by other means than the poll queue.
  - id: transfer-message
    level: MUST
    section: "2.9.3.4"
    summary: A message about a transfer holds that transfer's data
  - id: transfer-data
    level: MUST
    section: "2.9.3.4"
    summary: The answer to an approval, a rejection or a cancellation holds the transfer's data
  - id: data-names-object
    level: MUST
    section: "2.9.3.4"
    summary: The data in the answer to a renewal or a transfer command is about the object that the command named
  - id: transfer-timeout
    level: MAY
    section: "2.9.3.4"
    summary: A server may approve or reject a transfer that the sponsor leaves unanswered
    untested: That takes days.
  - id: syntax-error
    level: MUST
    section: "3"
    summary: A body that is not a valid command is refused
  - id: unknown-extension
    level: MUST
    section: "3"
    summary: A command with an extension that the server lacks is refused
  - id: duplicate-refused
    level: MUST
    section: "3"
    summary: Creating an object that exists is refused with 2302
  - id: missing-object
    level: MUST
    section: "3"
    summary: A command on an object that does not exist is refused with 2303
  - id: success-code
    level: MUST
    section: "3"
    summary: Only a poll or an acknowledgement gets 1300 or 1301, and no check, info or acknowledgement gets 1001
  - id: pending-code
    level: MUST
    section: "3"
    summary: A transfer request or a delete that is left pending gets 1001
  - id: value-code
    level: MUST
    section: "3"
    summary: A value that breaks its syntax is not refused with 2306, which is for a well-formed value against policy
    disputed: ICANN's registry tests take any refusal of such a value.
  - id: result-text
    level: MUST
    section: "3"
    summary: A result is described in words, which are not put in quotes
  - id: message-grammar
    level: MUST
    section: "4"
    summary: >-
      A response is a valid EPP message: the right elements, in order, with values of the right types
  - id: utc-dates
    level: MUST
    section: "5"
    summary: Dates are in UTC, written with an upper-case T and Z
  - id: unicode-text
    level: SHOULD
    section: "5"
    summary: Text outside ASCII, and text with markup characters, is kept as it was sent
