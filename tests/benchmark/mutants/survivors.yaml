# Why the texts allow each change that a run does not notice. The first reason that fits counts.
# `profiles`, `answers` and `changes` hold globs, and one that is left out fits everything.
- changes: ["* header Cache-Control"]
  why: Caching is marked TBD in the drafts, or left out.
- changes: [remove header Content-Language, "remove header *-check-reason", remove header RPP-Queue-Size]
  why: The header is optional.
- changes: [alter header Content-Language]
  answers: ["*check *", "hello *"]
  why: The answer has no text for the header to be wrong about.
- changes: ["remove header *-?ltrid", "remove header *-?vtrid"]
  profiles: ["repp-*", rpp-2025-07]
  why: The ids must be in headers only when there is no body to hold them, and these answers have one.
- changes: [remove trID/clTRID]
  why: The clTRID came in a header, and goes back in one.
- changes: ["remove header *-eppcode"]
  why: REPP lets a server add the result code as a header, and does not demand it.
- changes: [remove header Location]
  profiles: ["repp-*"]
  answers: ["* create success"]
  why: REPP asks for no Location on a create.
- changes: ["alter result/msg/#text", alter msgQ/msg, alter greeting/svID, "alter header *-check-reason", alter header WWW-Authenticate, "alter header *-?vtrid", alter resData/infData/roid]
  why: The server chooses the value, and it agrees with every other answer.
- changes: ["remove greeting/dcp/statement/purpose/*"]
  why: The server chooses its policy on data, and the greeting still states one.
- changes: ["remove result/msg/@lang"]
  why: The text is in English, which is the default.
- changes: ["* resData/infData/status/#text", "* resData/infData/status/@lang"]
  why: A status may come with any text, and a server may change what a client set.
- changes: [shorten resData/infData/status]
  answers: [domain info success]
  why: The last status is inactive, which a server can set and does not have to.
- changes: [remove resData/infData/authInfo, remove resData/infData/crDate, remove resData/infData/crID, "remove resData/*/exDate", "* resData/infData/disclose"]
  why: The element is optional, and server policy decides whether it is shown.
- changes: [add resData/trnData/exDate]
  answers: ["* transfer-cancel *", "* transfer-reject *", "poll *"]
  why: The data may keep the expiry that the transfer would bring, and nothing shows another for one that never completes.
- changes: [alter resData/trnData/acID]
  answers: ["* transfer-cancel success"]
  why: RFC 5730 names the client that could answer, and RFC 5731 the one that cancelled.
- changes: ["add resData/*Data"]
  answers: [poll success]
  why: A message may hold several kinds of data.
- changes: [remove msgQ, "alter msgQ/@id"]
  answers: [ack success]
  why: An acknowledgement may leave the queue out, and may name the next message in place of the last.
- changes: ["alter result/@code", "alter header *code"]
  answers: ["* success"]
  why: The code is 1001. Any change may be left pending, and may be done by the next request.
- changes: ["alter result/@code", "alter header *code"]
  answers: ["* refusal"]
  why: No text gives a code for the cause, such as wrong credentials, a 406, an unknown message or an unknown URL.
- changes: [alter status, invert status]
  profiles: ["repp-*", rpp-2025-07]
  answers: ["* refusal"]
  why: The drafts leave the status of a refusal open.
