#include "config/yaml/prepare.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/yaml/encoding.hpp"
#include "config/yaml/scalar.hpp"
#include "config/yaml/source.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

void check_characters(std::string_view text) {
  if (text.starts_with("<?xml") || text.starts_with("<!")) {
    throw Mistake({0, 1}, "this is an XML document, not a schema", "a schema is a YAML file with 'clauses'");
  }
  if (const auto bad = find_invalid_utf8(text)) {
    throw Mistake({*bad, *bad + 1}, "this is not valid UTF-8 or UTF-16", "save the file as UTF-8");
  }
  // yaml-cpp keeps a token for every open bracket before it reports any of them.
  constexpr std::size_t kMostOpenBrackets = 100'000;
  std::size_t open_brackets = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto c = static_cast<unsigned char>(text[at]);
    if (c < ' ' && !is_xml_space(c)) {
      throw Mistake({at, at + 1}, fmt::format("YAML does not allow the control character U+{:04X}", c),
                    "remove it");
    }
    if ((c == ']' || c == '}') && open_brackets > 0) --open_brackets;
    if ((c == '[' || c == '{') && ++open_brackets > kMostOpenBrackets) {
      throw Mistake({at, at + 1}, "brackets are nested too deeply");
    }
  }
}

/// Lines that came along with a paste or a merge give baffling errors further down.
void check_foreign_lines(std::string_view text) {
  const auto find_line = [&](const std::string& start) {
    const std::size_t at = text.find('\n' + start);
    return text.starts_with(start) ? 0 : at == std::string_view::npos ? at : at + 1;
  };
  if (const std::size_t at = find_line("<<<<<<< "); at < text.size()) {
    throw Mistake({at, at + 7}, "this file has an unresolved merge conflict");
  }
  if (const std::size_t at = find_line("```"); at < text.size()) {
    throw Mistake({at, at + 3}, "this line is Markdown, not YAML", "remove it");
  }
}

/// yaml-cpp takes a tab for indentation even on an empty line, or before a comment.
void untab_blank_lines(std::string& text) {
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    const std::size_t first = std::min(text.find_first_not_of(" \t", begin), end);
    if (first == end || (text[first] == '#' && text[begin] == '\t')) {
      text.replace(begin, first - begin, first - begin, ' ');
    }
    begin = end + 1;
  }
}

/// JSON writes U+1F600 as `\ud83d\ude00`, and YAML as `\U0001F600`. An escaped line end, which stands
/// for nothing, makes up the two missing bytes.
void join_surrogate_escapes(std::string& text) {
  constexpr std::size_t kEscape = 6;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') in_string = !in_string;
    if (!in_string || text[at] != '\\') continue;
    const std::string_view rest = std::string_view(text).substr(at);
    if (const char32_t high = read_numeric_escape(rest).value_or(0); is_high_surrogate(high)) {
      if (const char32_t low = read_numeric_escape(rest.substr(kEscape)).value_or(0); is_low_surrogate(low)) {
        text.replace(at, 2 * kEscape,
                     fmt::format("\\\n\\U{:08X}", std::uint32_t{join_surrogates(high, low)}));
      }
    }
    ++at;
  }
}

}  // namespace

std::string prepare_for_yaml_cpp(std::string_view text) {
  check_characters(text);
  check_foreign_lines(text);
  std::string prepared(text);
  untab_blank_lines(prepared);
  if (trim_xml_space(text).starts_with('{')) join_surrogate_escapes(prepared);
  return prepared;
}

}  // namespace xmlspec
