// YAML folds lines and strips indentation, but it only ever adds or drops white space. So the n-th visible
// character of a value is the n-th visible character of its source, once an escape counts as one. In
// "a\u00e9\n  b" the value's `b` is visible character 2, and so is the source's. One pass finds it.

#include "config/yaml/scalar.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "config/yaml/encoding.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

std::size_t escape_length(std::string_view text) {
  const char letter = text.size() > 1 ? text[1] : '\0';
  return letter == 'x' ? 4 : letter == 'u' ? 6 : letter == 'U' ? 10 : 2;
}

/// Steps through the characters of a scalar as they were written.
class WrittenCharacters {
 public:
  WrittenCharacters(std::string_view source, std::size_t begin) : source_(source), at_(begin) {
    if (begin >= source.size()) return;
    if (is_quote(source[begin])) {
      quote_ = source[at_++];
    } else if (source[begin] == '|' || source[begin] == '>') {
      at_ = std::min(source.find('\n', begin), source.size());
    }
  }

  std::size_t offset() const { return std::min(at_, source_.size()); }

  Span next_visible() {
    while (at_ < source_.size()) {
      const std::size_t begin = at_;
      if (!is_xml_space(read())) return {begin, offset()};
    }
    return {offset(), offset()};
  }

 private:
  char32_t read() {
    const std::string_view rest = source_.substr(at_);
    if (quote_ == '\'' && rest.starts_with("''")) ++at_;
    if (quote_ != '"' || rest.size() < 2 || rest[0] != '\\') return next_code_point(source_, at_);
    at_ += escape_length(rest);
    if (const auto code = read_numeric_escape(rest)) {
      if (is_high_surrogate(*code)) at_ += escape_length(rest);
      return *code;
    }
    return std::string_view("nrt \t\n").find(rest[1]) == std::string_view::npos ? '\\' : ' ';
  }

  std::string_view source_;
  std::size_t at_;
  char quote_ = '\0';
};

}  // namespace

Span locate_in_scalar(std::string_view source, std::size_t begin, std::string_view value, Span part) {
  WrittenCharacters written(source, begin);
  std::optional<std::size_t> first;
  std::size_t at = 0;
  while (at < std::min(part.end, value.size())) {
    const bool inside = at >= part.begin;
    if (is_xml_space(next_code_point(value, at))) continue;
    const Span character = written.next_visible();
    if (inside && !first) first = character.begin;
  }
  if (first) return {*first, written.offset()};
  const bool before_visible = at < value.size() && !is_xml_space(static_cast<unsigned char>(value[at]));
  const std::size_t point = before_visible ? written.next_visible().begin : written.offset();
  return {point, point};
}

std::size_t find_closing_quote(std::string_view source, std::size_t open) {
  const char quote = source[open];
  for (std::size_t at = open + 1; at < source.size(); ++at) {
    if (quote == '"' ? source[at] == '\\' : source.substr(at).starts_with("''")) {
      ++at;
    } else if (source[at] == quote) {
      return at;
    }
  }
  return std::string_view::npos;
}

std::optional<char32_t> read_numeric_escape(std::string_view text) {
  const std::size_t length = escape_length(text);
  if (length == 2 || text.size() < length || text[0] != '\\') return std::nullopt;
  std::uint32_t code = 0;
  const char* const end = text.data() + length;
  if (std::from_chars(text.data() + 2, end, code, 16).ptr != end) return std::nullopt;
  return code;
}

std::size_t skip_blanks(std::string_view source, std::size_t at) {
  at = source.find_first_not_of(" \t\n", at);
  while (at < source.size() && source[at] == '#') {
    at = source.find_first_not_of(" \t\n", source.find('\n', at));
  }
  return std::min(at, source.size());
}

}  // namespace xmlspec
