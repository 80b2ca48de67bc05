version: 1
url: "${URL}"
accounts:
  - {id: alpha, bearer: "${ALPHA_TOKEN}"}
  - {id: beta, bearer: "${BETA_TOKEN}"}
policy:
  auth-info: {length: 20, set-by: update}
  contact-id: "abc2612-########"
  external-hosts: on-demand
  wrong-credentials: 2
  refusals:
    - {command: domain renew, with: [period], result: 2304}
