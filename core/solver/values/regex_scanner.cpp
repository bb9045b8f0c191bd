#include "core/solver/values/regex_scanner.hpp"

#include <charconv>
#include <cstdint>

#include "core/support/text.hpp"

namespace xmlspec::values {

bool RegexScanner::take(std::string_view text) {
  if (!rest_.starts_with(text)) return false;
  rest_.remove_prefix(text.size());
  return true;
}

void RegexScanner::skip_past(char c) {
  rest_.remove_prefix(rest_.find(c) + 1);
}

char32_t RegexScanner::take_raw() {
  std::size_t size = 0;
  const char32_t c = next_code_point(rest_, size);
  rest_.remove_prefix(size);
  return c;
}

std::optional<std::size_t> RegexScanner::take_count() {
  const std::size_t size = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
  if (size == 0 || size > 9 || (size > 1 && rest_[0] == '0')) return std::nullopt;
  return take_digits(10, size);
}

std::optional<Repetition> RegexScanner::take_braces() {
  RegexScanner ahead = *this;
  if (!ahead.take("{")) return std::nullopt;
  const std::optional<std::size_t> least = ahead.take_count();
  const std::optional<std::size_t> most = ahead.take(",") ? ahead.take_count() : least;
  if (!least || !ahead.take("}")) return std::nullopt;  // Then the brace is an ordinary character.
  *this = ahead;
  return Repetition{*least, most};
}

std::optional<Repetition> RegexScanner::take_repetition() {
  std::optional<Repetition> repetition;
  if (take("*")) {
    repetition = {0, std::nullopt};
  } else if (take("+")) {
    repetition = {1, std::nullopt};
  } else if (take("?")) {
    repetition = {0, 1};
  } else {
    repetition = take_braces();
  }
  if (repetition) take("?");  // Greed decides where a match ends, not whether there is one.
  return repetition;
}

char32_t RegexScanner::take_digits(int base, std::size_t most) {
  std::uint32_t number = 0;
  const char* end =
      std::from_chars(rest_.data(), rest_.data() + std::min(most, rest_.size()), number, base).ptr;
  rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
  return number;
}

char32_t RegexScanner::take_character() {
  if (!take("\\")) return take_raw();
  if (take("x{")) {
    const char32_t c = take_digits(16, rest_.size());
    take("}");
    return c;
  }
  if (take("x")) return take_digits(16, 2);
  if (rest_[0] >= '0' && rest_[0] <= '7') return take_digits(8, 3);
  const char32_t c = take_raw();
  const std::size_t control = std::u32string_view(U"afnrtv").find(c);
  return control == std::u32string_view::npos ? c : std::u32string_view(U"\a\f\n\r\t\v")[control];
}

bool RegexScanner::take_named_class(CharClass& char_class) {
  if (take("\\p") || take("\\P")) {
    char_class.unicode_property = true;
    if (take_raw() == '{') skip_past('}');
    return true;
  }
  return take("\\d") || take("\\D") || take("\\s") || take("\\S") || take("\\w") || take("\\W");
}

void RegexScanner::take_bracket_items(CharClass& char_class) {
  take("^");
  do {  // The first item may be a `]`.
    if (rest_.starts_with("[:") && rest_.find(":]", 2) != std::string_view::npos) {
      skip_past(']');
    } else if (!take_named_class(char_class)) {
      char_class.mentioned.push_back(take_character());
      if (!rest_.starts_with("-]") && take("-")) char_class.mentioned.push_back(take_character());
    }
  } while (!take("]"));
}

CharClass RegexScanner::take_class() {
  const std::string_view before = rest_;
  CharClass char_class;
  if (take("[")) {
    take_bracket_items(char_class);
  } else if (!take_named_class(char_class)) {
    char_class.mentioned.push_back(take_character());
  }
  char_class.text = before.substr(0, before.size() - rest_.size());
  return char_class;
}

}  // namespace xmlspec::values
