# Why a run does not notice a change: the texts allow it, or else it is a `gap` in the suite. The first reason that fits
# counts.
# `profiles`, `answers` and `changes` hold globs, and one that is left out fits everything.

# Headers
- changes: ["* header Cache-Control"]
  why: The drafts mark caching TBD, or leave it out.
- changes: [remove header Content-Language, "remove header *-check-reason", remove header RPP-Queue-Size]
  why: The header is optional.
- changes: [alter header Content-Language, "* header Content-Type", "* header Vary"]
  answers: ["*check *", ack success, "* delete success"]
  why: The answer has no content for the header to describe.
- changes: [alter header Content-Language]
  answers: ["hello *"]
  why: A greeting has no text in a language.
- changes: ["remove header *-?ltrid", "remove header *-?vtrid"]
  profiles: &older ["repp-*", rpp-2025-07]
  why: The ids must be in headers only when a message does not hold them, or the request may not have been read.
- changes: [remove trID/clTRID]
  why: The clTRID came in a header and goes back in one, or the request may not have been read.
- changes: [add trID/clTRID]
  answers: ["* create refusal"]
  why: The body could not be read, so no text says which clTRID its answer has.
- changes: ["remove header *-eppcode"]
  why: REPP lets a server add the result code as a header, and does not demand it.
- changes: [remove header Location]
  profiles: ["repp-*", rpp-2026-11]
  answers: ["* create success"]
  why: The revision asks for no Location on a create.
- changes: [alter header Location]
  profiles: [repp-2023-11]
  answers: ["* create success"]
  why: The status is 200, with which HTTP gives Location no meaning.
- changes: [remove header RPP-Cltrid]
  answers: [host transfer-request refusal]
  why: The status is 400, so the server may not have read the request.
- changes: ["* header Vary"]
  answers: ["* refusal", hello success, other success]
  why: Vary is due where content was negotiated, which a refusal, discovery or a preflight need not be.
- changes: [remove header RPP-Profile]
  why: A profile may be named in the media type instead.
- changes: ["* header Access-Control-*"]
  why: The server chooses which origins it serves, and its lists still hold what a client needs, in one of two places.

# Statuses and codes
- changes: [alter status, invert status]
  profiles: *older
  answers: ["* refusal"]
  why: The drafts leave the status of a refusal open.
- changes: [alter status]
  profiles: [repp-2023-11, rpp-2025-07]
  answers: ["* success"]
  why: The draft names no status for the endpoint, so any 2xx passes.
- changes: &codes ["alter result/@code", "alter header *-eppcode", alter header RPP-Code, alter errors/result]
  answers: ["* success"]
  why: >-
    The code is another of success. A change may be pending, and done by the next request; rpp-2026-11 ties no such
    code to a command.
- changes: *codes
  answers: ["* refusal"]
  why: No text gives a code for the cause, such as wrong credentials, a 406, an unknown message or an unknown URL.

# What the server chooses
- changes: ["alter result/msg/#text", alter msgQ/msg, alter greeting/svID, "alter header *-check-reason",
            alter header WWW-Authenticate, "alter header *-?vtrid", alter resData/infData/roid,
            alter provMetadata/repositoryId, alter title, alter errors/reason, alter errors/type, "* reason",
            "* detail", alter processId]
  why: The server chooses the text or the id, and no other answer contradicts it.
- changes: [alter header Location]
  profiles: [repp-json-2023-12, rpp-2026-11]
  answers: ["* transfer-request success"]
  why: The server chooses the id of a transfer.
- changes: ["* header Location"]
  profiles: [repp-json-2023-12]
  answers: [domain renew success]
  why: Only an example has a Location on a renewal, and no text says what it names.
- changes: ["remove greeting/dcp/statement/purpose/*"]
  why: The server chooses its policy on data, and the greeting still states one.
- changes: ["alter environment/*", "alter idnLgr/*", remove idnLgr, alter links/object, remove profiles, alter tlds,
            alter versions/baseUrl, alter defaultProfile, alter description, alter rppVersion, "* objects",
            shorten profiles, "* greeting/svcMenu/svcExtension*"]
  why: Discovery and a profile are the server's word about itself, and the target file says what is tested.
- changes: ["* resData/infData/status/#text", "* resData/infData/status/@lang"]
  why: A status may come with any text, and a server may change what a client set.
- changes: ["remove result/msg/@lang"]
  why: The text is in English, which is the default.

# What is optional
- changes: [remove resData/infData/authInfo, remove resData/infData/crDate, remove resData/infData/crID,
            "remove resData/*/exDate", "* resData/infData/disclose", remove resData/infData/host]
  why: The element is optional, and server policy decides whether it is shown.
- changes: ["remove authInfo*", "remove provMetadata/*", "remove *expiryDate", "remove *transferDir", "remove errors",
            "remove data/object*", remove data/process, "remove contactInfo/phones/voice/features*", remove processId,
            "remove *gainingClientId", remove contactInfo/kind, remove contactInfo/name/@type]
  profiles: [rpp-2026-11]
  why: The member is optional.
- changes: [remove status]
  profiles: [rpp-2026-11]
  answers: ["* refusal"]
  why: The status of Problem Details is in none of the draft's examples.
- changes: [remove uName, remove lgr, add lgr]
  why: A create need not repeat them, and any name may fall under an LGR.
- changes: [add contactInfo/kind, add contactInfo/language, alter contactInfo/language]
  why: A server may state a card's kind and language itself, since EPP's contacts have neither.
- changes: ["* dns/controls*", add extension/infData/maxSigLife]
  why: A server may ignore a TTL or a signature lifetime, or put its own in their place.
- changes: [shorten extension/infData/rgpStatus]
  why: The length of a grace period is policy, so any may be absent.
- changes: [remove resData]
  profiles: [rpp-2025-07]
  answers: ["* transfer-* success"]
  why: The draft answers a change to a transfer with a status alone.

# Transfers and messages
- changes: [add resData/trnData/exDate, add expiryDate, add data/process/expiryDate]
  answers: ["* transfer-cancel success", "* transfer-reject success", poll success, other success]
  why: The data may state the expiry that the transfer would bring, and no other answer of that transfer contradicts it.
- changes: [alter resData/trnData/acID, alter actClientId]
  answers: ["* transfer-cancel success"]
  why: RFC 5730 names the client that could answer, and RFC 5731 the one that cancelled.
- changes: ["add resData/*Data"]
  answers: [poll success]
  why: A message may hold several kinds of data.
- changes: [remove msgQ, "alter msgQ/@id"]
  answers: [ack success]
  why: An acknowledgement may leave the queue out, and may name the next message in place of the last.

# Gaps
- changes: ["* contactInfo/emails/email-1*", "* contactInfo/phones/voice-1", "* contactInfo/links*",
            "* contactInfo/localizations/fr", "* contactInfo/localizations/de/addresses*",
            add contactInfo/localizations/de/name, alter contactInfo/name/@type]
  gap: true
  why: A card is compared by its fields, which leave out further addresses, numbers, links and languages.
- changes: ["add dns/records/rdata/*"]
  gap: true
  why: A record's data may have a member that belongs to another type of record.
- changes: ["* dns/records*"]
  answers: [domain create success, domain update success]
  gap: true
  why: The NS and glue records in the answer to a write are not compared with those of an info.
- changes: ["* contactInfo*", "* contacts*", "* provMetadata/*", add description, remove parent, shorten status,
            remove header Location]
  answers: [other success]
  gap: true
  why: Organisations and users are judged only on what a case has sent, and where the server shows it.
