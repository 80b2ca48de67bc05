document: RFC 8996
text: rfc8996.txt
sha256: a8250792df7fc533328f2021dbdcce847bbdfbc703de89a93e18ce165d4b8d14
sections:
  "4":
    1-2 4-6: [tls-obsolete]
    3: client
  "5":
    1-2 4-6: [tls-obsolete]
    3: client
  "6":
    1-3: [tls-obsolete]
    4-5: other-protocol
