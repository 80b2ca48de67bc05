document: RFC 5734
text: rfc5734.txt
sha256: 00db6489a7343dcfda2a7885931af2b4dad7d1cb9600a124df3dff9aea640fb2
sections:
  "2": {1-8: tcp}
  "3": {1-9: tcp}
  "4": {1: tcp}
  "8":
    1-2: [tls, tls-version]
    3-4: cipher
    5 8: operator
    6: [tls-client-identity]
    7: client
  "9":
    1-2: cipher
    3-6 16: [tls-client-identity]
    7-15: client
    17 19 21: permission
    18: [tls]
    20: tcp
