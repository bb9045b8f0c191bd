#pragma once

#include <map>
#include <string>
#include <vector>

#include "plugin/lsp/rule_set.hpp"

namespace xmlspec::lsp {

using ProblemsByUri = std::map<std::string, std::vector<Problem>>;

/// Adds the mistakes in the rules' files, open or not, and what the solver has found so far. It leaves out
/// what is there already, since two schemas may include one file.
void add_schema_problems(const RuleSet& rules, ProblemsByUri& problems);

/// For the top of a document: that its rules have errors, or that no document can satisfy them.
std::vector<Problem> unusable_rules_problems(const RuleSet& rules, const OpenFile& document);

}  // namespace xmlspec::lsp
