# Each rule is sensible alone, but no document can keep the first three together.
# `xmlspec check` names them, and `xmlspec-validate` refuses to run.
clauses:
  - id: has-tests
    exists: //dependency[artifactId = 'junit']

  - id: junit-is-for-tests
    each: //dependency[artifactId = 'junit']
    require: scope = 'test'

  - id: scopes-come-from-the-parent
    forbid: //dependency/scope

  - id: has-licence
    exists: /project/licenses/license
