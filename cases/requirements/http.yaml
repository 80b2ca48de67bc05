# What HTTP itself asks of an origin server.
version: 1
document: RFC 9110
requirements:
  - id: http-response
    level: MUST
    section: "2.2"
    summary: A request gets one complete, well-formed HTTP response
  - id: header-spelling
    level: SHOULD
    section: "5.1"
    summary: A header that the server does not know is ignored, and a header's name has no letter case
  - id: date-header
    level: MUST
    section: "6.6.1"
    summary: A response with a status of 2xx, 3xx or 4xx has one Date, in HTTP's fixed format
  - id: date-current
    level: SHOULD
    section: "6.6.1"
    summary: The Date of a response is the time at which it was made
  - id: content-language
    level: SHOULD
    section: "8.5"
    summary: Content-Language, where it is sent, names the language of the message
  - id: no-content-length
    level: MUST
    section: "8.6"
    summary: A 204 has no Content-Length
  - id: location-names-object
    level: SHOULD
    section: "10.2.2"
    summary: The Location of a create, where it is sent, names the new object
  - id: auth-challenge
    level: MUST
    section: "15.5.2"
    summary: A 401 has a WWW-Authenticate challenge
  - id: allow-header
    level: MUST
    section: "15.5.6"
    summary: A 405 lists in Allow the methods that the resource has
