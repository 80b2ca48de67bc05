version: 1
document: xml-to-json-2024-01
requirements:
  - id: formats-agree
    level: MUST
    section: "4"
    summary: An object says the same in XML and in JSON, whichever of them made it
  - id: formats-mix
    level: MUST
    document: repp-2023-12
    section: Content negotiation
    summary: A request in one format can be answered in the other
  - id: json-order
    level: SHOULD
    section: "4.5"
    summary: The order of an object's members carries no meaning in a request
  - id: json-empty
    level: MUST
    section: "4.1"
    summary: An empty element is null
  - id: json-text
    level: MUST
    section: "4.2"
    summary: An element with nothing but text is that text
  - id: json-number
    level: MUST
    section: "4.2"
    summary: Text stays a string when it looks like a number
    disputed: Section 4.7 shows numbers and section 5.6 shows strings.
  - id: json-attribute
    level: MUST
    section: "4.3"
    summary: An attribute is a member whose name starts with @
  - id: json-text-key
    level: MUST
    section: "4.4"
    summary: >-
      Text beside attributes is the member #text
  - id: json-children
    level: MUST
    section: "4.5"
    summary: Children with different names are members of one object
  - id: json-repeat
    level: MUST
    section: "4.6"
    summary: Children with the same name are one array
  - id: json-mixed
    level: MUST
    section: "4.7"
    summary: >-
      Text beside children is the member #text, and an array when there are several pieces
