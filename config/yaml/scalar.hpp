#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/pattern/pattern.hpp"

namespace xmlspec {

/// Where the bytes `part` of a scalar's `value` were written. The scalar starts at `begin` in `source`,
/// and may be plain, quoted, literal or folded.
Span locate_in_scalar(std::string_view source, std::size_t begin, std::string_view value, Span part);

/// The offset of the quote that closes the one at `open`, or npos.
std::size_t find_closing_quote(std::string_view source, std::size_t open);

/// The code that the escape `\xNN`, `\uNNNN` or `\UNNNNNNNN` at the start of `text` stands for.
std::optional<char32_t> read_numeric_escape(std::string_view text);

/// The first offset from `at` on that is neither white space nor part of a comment.
std::size_t skip_blanks(std::string_view source, std::size_t at);

constexpr bool is_quote(char c) {
  return c == '"' || c == '\'';
}

}  // namespace xmlspec
