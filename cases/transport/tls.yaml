version: 1
cases:
  - id: transport/tls
    title: The server is reached over TLS
    once: true
    needs: tls-due
    given: {a: free domain}
    steps:
      - {do: check, on: a, assume: {}, expect: {sent.scheme: https, because: tls}}

  - id: transport/tls-version
    title: The server speaks TLS 1.2 or 1.3
    once: true
    needs: tls
    given: {a: free domain}
    steps:
      - {do: check, on: a, request: {tls: "1.2"}, assume: {}, save: older}
      - do: check
        on: a
        request: {tls: "1.3"}
        expect: {any: [{trouble: none}, {$older.trouble: none}], because: tls-version}

  - id: transport/tls-obsolete
    title: An obsolete version of TLS is refused
    for: {version: ["1.0", "1.1"]}
    once: true
    needs: tls
    given: {a: free domain}
    steps:
      # No credentials go over such a connection. A server that closes it only after the handshake has agreed to the version.
      - do: check
        on: a
        request: {tls: $version, credentials: none}
        expect: {trouble: tls, because: tls-obsolete}

  - id: transport/tls-client-identity
    title: A client that shows no certificate is not served
    once: true
    needs: tls
    given: {a: free domain}
    steps:
      - do: check
        on: a
        request: {tls: no-certificate}
        expect: {any: [{trouble: [tls, dropped]}, {outcome: refused}], because: tls-client-identity}
