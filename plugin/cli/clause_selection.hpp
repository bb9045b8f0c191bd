#pragma once

#include <vector>

#include "config/project.hpp"
#include "plugin/cli/arguments.hpp"

namespace xmlspec {

/// Takes out of the schemas the clauses that `--only` does not name and those that `--skip` does.
/// Throws a CommandError for an id that no schema has, and if no clause is left.
void select_clauses(std::vector<SchemaFile>& schemas, const Arguments& arguments);

}  // namespace xmlspec
