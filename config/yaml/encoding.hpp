#pragma once

#include <string>
#include <string_view>

namespace xmlspec {

constexpr bool is_high_surrogate(char32_t c) {
  return c >= 0xD800 && c <= 0xDBFF;
}
constexpr bool is_low_surrogate(char32_t c) {
  return c >= 0xDC00 && c <= 0xDFFF;
}
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10 | (low - 0xDC00));
}

/// UTF-8, UTF-16 or UTF-32, told apart as YAML does, turned into UTF-8 without a byte-order mark and with
/// '\n' for every kind of line end. What cannot be decoded comes out as invalid UTF-8, in its place.
std::string decode_text(std::string_view bytes);

}  // namespace xmlspec
