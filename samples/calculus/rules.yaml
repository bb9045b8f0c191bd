# The running example of J. Albors and M. Navarro, "SpecSatisfiabilityTool: a tool for testing the
# satisfiability of specifications on XML documents", EPTCS 173 (2015).
# document.xml keeps the first two clauses and breaks the third.
clauses:
  - id: b-and-a-pair
    exists: /a[b][.//*[e][d]]

  - id: some-e-has-f
    exists: /a[.//e[f]]

  - id: every-e-has-f
    forall: /a[.//e]
    then: /a[.//e[f]]
