#include "core/pattern/parser.hpp"

#include <fmt/core.h>

#include "core/pattern/grammar.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

/// The `}` that ends a placeholder, looking past quoted text.
std::size_t placeholder_end(std::string_view text, std::size_t opening) {
  char quote = 0;
  for (std::size_t at = opening; at < text.size(); ++at) {
    if (quote != 0) {
      if (text[at] == quote) quote = 0;
    } else if (text[at] == '\'' || text[at] == '"') {
      quote = text[at];
    } else if (text[at] == '}') {
      return at;
    }
  }
  refuse({opening, opening + 1}, "this '{' is never closed", "write {path} for a value, or {{ for a brace");
}

}  // namespace

Pattern parse_pattern(std::string_view text, const ParseOptions& options) {
  return Grammar(text, 0, options).whole_pattern();
}

Pattern parse_absolute_pattern(std::string_view text, const ParseOptions& options) {
  Pattern pattern = parse_pattern(text, options);
  for (const Path& path : pattern) {
    if (path.absolute) continue;
    const Span span = path.steps[Path::kOrigin].span;
    std::string_view written = text.substr(span.begin, span.end - span.begin);
    if (written.starts_with("./")) written.remove_prefix(written.starts_with(".//") ? 3 : 2);
    const bool on_element =
        path.steps.size() > 1 && !written.starts_with('.') && !written.starts_with("self::");
    refuse(span, "a clause's own pattern must start with / or //",
           on_element ? fmt::format("write //{} to match it anywhere", clip(written, 60))
                      : "write /* for the root element");
  }
  return pattern;
}

Condition parse_condition(std::string_view text, const ParseOptions& options) {
  return Grammar(text, 0, options).whole_condition();
}

std::vector<MessagePart> parse_message(std::string_view text, const ParseOptions& options) {
  std::vector<MessagePart> parts(1);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const bool brace = c == '{' || c == '}';
    if (!brace || (at + 1 < text.size() && text[at + 1] == c)) {
      parts.back().text += c;
      at += brace ? 1 : 0;
      continue;
    }
    if (c == '}') refuse({at, at + 1}, "this '}' closes nothing", "write }} for a brace");
    const std::size_t end = placeholder_end(text, at);
    if (end == at + 1)
      refuse({at, end + 1}, "{} holds no path", "write {.} for the node's value, or {{}} for braces");
    parts.back().path = Grammar(text.substr(0, end), at + 1, options).whole_pattern();
    parts.emplace_back();
    at = end;
  }
  if (parts.back().text.empty()) parts.pop_back();
  return parts;
}

}  // namespace xmlspec
