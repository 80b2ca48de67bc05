version: 1
id: kept-draft
title: A draft between two others
extends: repp-2023-12

collections: {contact: entities}
headers: {result: Kept-Code}
formats: {json: none}
send: {Kept-Client: rppspec}

routes:
  hello: none
  check:
    - {objects: [domain, host], method: HEAD, path: "/${collection}/${id}", status: 200}
    - {objects: contact, method: HEAD, path: "/${collection}/${id}/availability", status: [200, 204]}

drop: [id-mismatch]
without: [negotiation/preference]
requirements:
  - {id: trailing-slash, level: SHOULD}
  - {id: create-location, like: rpp-2025-07, section: Creating}
  - {id: kept-rule, level: MUST, summary: A rule of this draft alone, untested: It binds the client.}
