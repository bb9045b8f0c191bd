#pragma once

#include "config/constraint_reader.hpp"

namespace xmlspec {

/// Reads an item of `clauses`, and reports what is wrong with it. Its id stays empty if it has none.
Clause read_clause(const SourceFile& source, const YamlNode& node, ConstraintReader& constraints);

}  // namespace xmlspec
