#pragma once

#include <optional>
#include <string>

#include "plugin/lsp/rule_set.hpp"

namespace xmlspec::lsp {

struct Hover {
  Range range;
  std::string text;  ///< Plain, for a fixed-width font.
};

/// What the clause at this place demands, in words and as trees.
std::optional<Hover> hover_at(const RuleSet& rules, const OpenFile& file, Point point);

/// Markdown that shows the text as it is, whatever it holds.
std::string markdown_block(const std::string& text);

}  // namespace xmlspec::lsp
