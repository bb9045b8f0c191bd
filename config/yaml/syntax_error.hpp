#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "config/yaml/source.hpp"

namespace xmlspec {

/// Where yaml-cpp gave up, and its words for why.
struct YamlFailure {
  std::size_t offset = 0;
  std::size_t understood = 0;  ///< The end of the last node that it reported.
  std::string message;
  std::optional<std::size_t> open_bracket;  ///< Of the innermost list or mapping that has one.
};

/// The likely cause of a failure, in words that say what to change.
Mistake explain(const SourceFile& source, const YamlFailure& failure);

/// The error for the quote at `open`, if it is never closed or takes in lines that were meant as keys.
std::optional<Mistake> check_quote(const SourceFile& source, std::size_t open);

/// The error for the line at `offset`, if it is indented with something other than spaces.
std::optional<Mistake> check_indentation(const SourceFile& source, std::size_t offset);

/// The error for a value at `offset` that was meant as text but starts with one of YAML's signs.
Mistake needs_quotes(const SourceFile& source, std::size_t offset);

}  // namespace xmlspec
