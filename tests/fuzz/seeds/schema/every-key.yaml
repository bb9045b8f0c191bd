namespaces: {p: "urn:p"}
include: [more.yaml]
clauses:
  - id: one
    each: &place //p:a
    require: >-
      b or @k = 1
    message: "{b} is \u00e9"
    examples: {valid: ["<a/>"]}
  - {forall: "/a[b#x]", then: "/a[b#x[c]][b]", severity: warning}
  - any: [{exists: *place}, {forbid: //c}]
clauses:
  - {each: //a, unique: b, by: [c, .]}
  - {refer: //@to, to: //@id}
