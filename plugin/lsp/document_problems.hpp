#pragma once

#include <optional>
#include <vector>

#include "adapters/libxml2/read_options.hpp"
#include "plugin/lsp/rule_set.hpp"

namespace xmlspec::lsp {

/// The syntax errors and violations of an XML buffer. Without rules that load, only the syntax errors.
/// Nothing for a file that the rules route nowhere.
std::vector<Problem> document_problems(const OpenFile& document, RuleSet* rules, ReadOptions reading);

/// The insertion of an ignore comment that silences the problem, where one can.
std::optional<TextEdit> ignore_edit(const TextBuffer& buffer, const Problem& problem);

}  // namespace xmlspec::lsp
