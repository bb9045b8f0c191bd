// yaml-cpp says where it stopped ("end of map not found"), seldom why. The causes are few, and nearly
// all can be seen in the text of that line, so each function here looks for one of them.

#include "config/yaml/syntax_error.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/keys.hpp"
#include "config/yaml/scalar.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool is_one_of(char c, std::string_view set) {
  return set.find(c) != kNowhere;
}

/// One line, read as `  - key: value`.
struct LineParts {
  Span line;
  std::size_t first = 0;  ///< After the indentation.
  Span key;               ///< After the dashes; empty if there is none.
  std::size_t value = 0;

  LineParts(const SourceFile& source, std::size_t offset) : line(source.line_at(offset)) {
    const std::string_view text = source.text().substr(0, line.end);
    const auto skip_spaces = [&](std::size_t at) {
      return std::min(text.find_first_not_of(" \t", at), line.end);
    };
    value = first = skip_spaces(line.begin);
    while (text.substr(value).starts_with("- ")) value = skip_spaces(value + 1);
    key = {value, value};
    std::size_t at = value;
    while (at < line.end && is_name_char(static_cast<unsigned char>(text[at]))) ++at;
    if (at > value && (text.substr(at) == ":" || text.substr(at).starts_with(": "))) {
      key.end = at;
      value = skip_spaces(at + 1);
    }
  }

  bool has_key() const { return key.end > key.begin; }
  bool has_dash() const { return key.begin > first; }
  /// Whether this later line was meant as the next key or item, and not as more of that line's value.
  bool ends_the_value_of(const LineParts& earlier) const {
    return (has_key() || has_dash()) && first - line.begin <= earlier.key.begin - earlier.line.begin;
  }
};

/// The line again, with its value in quotes of the kind that needs the fewest escapes.
std::string quoting_hint(const SourceFile& source, const LineParts& parts) {
  std::string_view value = source.text({parts.value, parts.line.end});
  value = trim_xml_space(value.substr(0, value.find(" # ")));
  const char quote = value.find_first_of("\"\\") == kNowhere ? '"' : '\'';
  std::string line(source.text({parts.key.begin, parts.value}));
  line += quote;
  for (const char c : value) line.append(c == quote ? 2 : 1, c);
  line += quote;
  constexpr std::size_t kLongestHint = 200;
  return line.size() > kLongestHint ? "add quotes around the value" : "add quotes: " + line;
}

std::optional<Mistake> find_open_quote(const SourceFile& source, const YamlFailure& failure) {
  const std::string_view text = source.text();
  bool starts_value = true;
  for (std::size_t at = failure.understood; (at = skip_blanks(text, at)) < failure.offset; ++at) {
    if (starts_value && is_quote(text[at])) {
      if (auto mistake = check_quote(source, at)) return mistake;
      at = find_closing_quote(text, at);
    }
    starts_value = is_one_of(text[at], ":-,[{");
  }
  return std::nullopt;
}

std::optional<Mistake> find_bad_escape(const SourceFile& source, const YamlFailure& failure) {
  const bool numeric =
      failure.message.starts_with("invalid unicode") || failure.message.ends_with("hex number");
  if (!numeric && !failure.message.starts_with("unknown escape")) return std::nullopt;
  const std::size_t backslash = source.text().substr(0, failure.offset).rfind('\\');
  if (backslash == kNowhere || backslash + 1 >= source.text().size()) return std::nullopt;
  Span escape{backslash, backslash + 1};
  next_code_point(source.text(), escape.end);
  if (read_numeric_escape(source.text().substr(backslash))) escape.end = failure.offset;
  return Mistake(escape,
                 fmt::format("{} is not an escape that YAML knows inside double quotes", source.text(escape)),
                 "double the backslash, or leave out the double quotes");
}

std::optional<Mistake> find_open_bracket(const SourceFile& source, const YamlFailure& failure) {
  if (!failure.open_bracket) return std::nullopt;
  const std::size_t open = *failure.open_bracket;
  const LineParts opening(source, open);
  const LineParts failing(source, failure.offset);
  const bool back_in_block = failing.line.begin > open && failing.ends_the_value_of(opening);
  if (!back_in_block && failure.offset < source.text().size()) return std::nullopt;
  return Mistake({open, open + 1}, fmt::format("this '{}' is not closed", source.text()[open]),
                 fmt::format("add the missing '{}'", source.text()[open] == '[' ? ']' : '}'));
}

/// A key without its colon reads as the start of a longer key, which fails a line later.
std::optional<Mistake> find_missing_colon(const SourceFile& source, const YamlFailure& failure) {
  const std::string_view text = source.text();
  const std::size_t above = text.substr(0, source.line_at(failure.offset).begin).find_last_not_of(" \t\n");
  if (above == kNowhere) return std::nullopt;
  const LineParts parts(source, above);
  const std::size_t end =
      std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", parts.value), text.size());
  const std::string_view word = source.text({parts.value, end});
  if (parts.has_key() || !is_known_key(word)) return std::nullopt;
  return Mistake({end, end + 1}, fmt::format("expected ': ' after '{}'", word),
                 "write a colon and a plain space");
}

/// The failure is inside `[...]` or `{...}`, where more characters are special than outside.
Mistake explain_in_brackets(const SourceFile& source, const YamlFailure& failure) {
  const std::string_view text = source.text();
  std::size_t at = failure.offset;
  if (failure.message.starts_with("alias not found")) at = text.rfind('*', at - 1);
  const bool after_item = at > 0 && is_one_of(text[at - 1], " \t\n]}\"");
  if (at < text.size() && is_one_of(text[at], after_item ? "@*`%?" : "@*`%?[{")) {
    return Mistake({at, at + 1},
                   fmt::format("inside YAML's brackets, a value with '{}' needs quotes", text[at]),
                   R"(add quotes around each value, as in ["@id", "a[b]", "*.xml"])");
  }
  const bool in_list = failure.message.find("sequence") != kNowhere;
  return Mistake({failure.offset, failure.offset},
                 fmt::format("expected ',' or '{}' here", in_list ? ']' : '}'),
                 "look for a missing comma or bracket before this place; comments start with '#'");
}

std::optional<Mistake> explain_in_value(const SourceFile& source, const YamlFailure& failure) {
  const LineParts parts(source, failure.offset);
  if (parts.value == parts.line.end || failure.offset < parts.value) return std::nullopt;
  if (!parts.has_key() && !parts.has_dash() && failure.message.ends_with("flow not found"))
    return std::nullopt;
  const std::string_view text = source.text();
  const char sign = text[parts.value];
  if (is_one_of(sign, "[{") && !takes_text(source.text(parts.key)))
    return explain_in_brackets(source, failure);
  if (is_one_of(sign, "@*`%&![]{}>|,") || (parts.has_key() && is_one_of(sign, "-?"))) {
    return needs_quotes(source, parts.value);
  }
  if (!parts.has_key() || failure.message.ends_with("flow not found")) return std::nullopt;
  const Span here{failure.offset, failure.offset + 1};
  if (is_quote(sign)) {
    return Mistake(here, "the value goes on after its closing quote", quoting_hint(source, parts));
  }
  if (failure.offset < text.size() && text[failure.offset] == ':') {
    return Mistake(here, "YAML takes ': ' inside a value for the end of another key",
                   quoting_hint(source, parts));
  }
  return std::nullopt;
}

Mistake explain_layout(const SourceFile& source, const YamlFailure& failure) {
  if (auto mistake = find_missing_colon(source, failure)) return *mistake;
  const LineParts parts(source, failure.offset);
  if (failure.message == "illegal map value" && parts.has_key()) {
    return Mistake(parts.key, fmt::format("the key {} cannot start here", cite(source.text(parts.key))),
                   "line it up with the key above it");
  }
  if (failure.offset == parts.first && parts.first < parts.line.end) {
    return Mistake({parts.first, parts.first + 1}, "this line does not line up with the ones above it",
                   "indent the keys of a clause alike, and the dashes of a list alike");
  }
  return Mistake({failure.offset, failure.offset}, "this is not valid YAML: " + failure.message);
}

}  // namespace

std::optional<Mistake> check_quote(const SourceFile& source, std::size_t open) {
  const std::string_view text = source.text();
  const std::size_t close = find_closing_quote(text, open);
  bool unclosed = close == kNowhere;
  if (!unclosed && close > source.line_at(open).end) {
    const LineParts opening(source, open);
    for (std::size_t at = opening.line.end + 1; at <= close && !unclosed;) {
      const LineParts next(source, at);
      const bool opens_json_string = next.first == close && close + 1 < text.size() &&
                                     is_name_start(static_cast<unsigned char>(text[close + 1]));
      unclosed = opens_json_string || next.ends_the_value_of(opening);
      at = next.line.end + 1;
    }
  }
  if (!unclosed) return std::nullopt;
  return Mistake({open, open + 1}, "this quote is not closed",
                 fmt::format("add {} at the end of the value", text[open]));
}

std::optional<Mistake> check_indentation(const SourceFile& source, std::size_t offset) {
  const std::string_view text = source.text();
  const std::size_t at = std::min(text.find_first_not_of(" -", source.line_at(offset).begin), text.size());
  if (text.substr(at).starts_with('\t')) {
    return Mistake({at, at + 1}, "YAML does not allow a tab in indentation", "indent with spaces");
  }
  if (text.substr(at).starts_with("\u00A0")) {
    return Mistake({at, at + 2}, "this line is indented with a no-break space", "indent with plain spaces");
  }
  return std::nullopt;
}

Mistake needs_quotes(const SourceFile& source, std::size_t offset) {
  const LineParts parts(source, offset);
  return Mistake(
      {offset, offset + 1},
      fmt::format("in YAML, a value that starts with {} needs quotes", cite(source.text().substr(offset, 1))),
      offset == parts.value ? quoting_hint(source, parts) : "add quotes around the value");
}

Mistake explain(const SourceFile& source, const YamlFailure& failure) {
  if (auto mistake = find_open_quote(source, failure)) return *mistake;
  if (auto mistake = find_bad_escape(source, failure)) return *mistake;
  const bool in_brackets = failure.message.ends_with("flow not found");
  if (auto mistake = find_open_bracket(source, failure); mistake && in_brackets) return *mistake;
  if (auto mistake = check_indentation(source, failure.offset); mistake && !in_brackets) return *mistake;
  if (auto mistake = explain_in_value(source, failure)) return *mistake;
  return in_brackets ? explain_in_brackets(source, failure) : explain_layout(source, failure);
}

}  // namespace xmlspec
