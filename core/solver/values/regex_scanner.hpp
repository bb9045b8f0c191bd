#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/solver/values/char_set.hpp"

namespace xmlspec::values {

struct Repetition {
  std::size_t least = 0;
  std::optional<std::size_t> most;
};

/// Cuts a regex into pieces where RE2 would. It checks nothing, since RE2 has accepted the text.
class RegexScanner {
 public:
  explicit RegexScanner(std::string_view regex) : rest_(regex) {}

  bool done() const { return rest_.empty(); }
  /// Moves past `text` if it comes next.
  bool take(std::string_view text);
  void skip_past(char c);
  /// One code point, with no regard to escapes.
  char32_t take_raw();
  /// `*`, `+`, `?` or `{n,m}`, if one comes next.
  std::optional<Repetition> take_repetition();
  /// A character, an escape or a class in brackets.
  CharClass take_class();

 private:
  std::optional<std::size_t> take_count();
  std::optional<Repetition> take_braces();
  char32_t take_digits(int base, std::size_t most);
  char32_t take_character();
  bool take_named_class(CharClass& char_class);
  void take_bracket_items(CharClass& char_class);

  std::string_view rest_;
};

}  // namespace xmlspec::values
