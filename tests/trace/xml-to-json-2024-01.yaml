document: xml-to-json-2024-01
text: xml-to-json-2024-01.txt
sha256: de5e8cd857aed9eeb1f90d8cd4f97382a453bccc2d0e453b624a51e3f0a2de0b
sections:
  "3": {1-2: reading}
  "4": {1: [formats-agree]}
  "4.1": {1: [json-empty]}
  "4.2": {1: [json-text, json-number]}
  "4.3": {1-2: [json-attribute]}
  "4.4": {1-2: [json-text-key]}
  "4.5": {1-2: [json-children]}
  "4.6": {1-2: [json-repeat]}
  "4.7": {1-2: [json-mixed]}
footings:
  - requirements: [json-order]
    kind: definition
    note: Children become the members of an object, and no rule gives those an order.
