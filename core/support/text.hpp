#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace xmlspec {

inline constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";
inline constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool is_xml_space(char32_t c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

/// Whether an XML 1.0 document can carry the character at all.
constexpr bool is_xml_char(char32_t c) {
  return is_xml_space(c) || (c >= 0x20 && c <= 0xD7FF) || (c >= 0xE000 && c <= 0xFFFD) ||
         (c >= 0x10000 && c <= 0x10FFFF);
}

/// The characters of an XML name without a colon.
bool is_name_start(char32_t c);
bool is_name_char(char32_t c);
bool is_local_name(std::string_view text);

/// Reads the code point at `at` and moves past it. A bad byte reads as U+FFFD and takes one byte.
char32_t next_code_point(std::string_view text, std::size_t& at);
void append_code_point(std::string& text, char32_t c);
std::size_t count_code_points(std::string_view text);
/// The offset of the first byte that is not part of well-formed UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

std::string_view trim_xml_space(std::string_view text);
/// Trims, and turns each run of XML white space into one space.
std::string normalize_space(std::string_view text);
/// At most `limit` code points of the text, with an ellipsis if some were cut.
std::string clip(std::string_view text, std::size_t limit);
/// "a", "a and b", "a, b and c", with `word` as the conjunction.
std::string join_words(std::span<const std::string> items, std::string_view word);

/// The candidate that `word` most likely misspells, if any is close.
std::optional<std::string> nearest_word(std::string_view word, std::span<const std::string> candidates);

}  // namespace xmlspec
