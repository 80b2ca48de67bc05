version: 1
document: RFC 8996
requirements:
  - id: tls-obsolete
    level: MUST
    section: "4"
    summary: TLS 1.0 and 1.1 are refused
