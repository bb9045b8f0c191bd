#include "config/yaml/encoding.hpp"

#include <array>
#include <cstddef>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char kUndecodable = '\xFF';

struct WideEncoding {
  std::size_t width = 0;
  bool big_endian = false;

  char32_t unit(std::string_view bytes, std::size_t at) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value = value << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    }
    return value;
  }

  /// A YAML file starts with a byte-order mark or an ASCII character.
  bool starts(std::string_view bytes) const {
    if (bytes.size() < width) return false;
    const char32_t first = unit(bytes, 0);
    return first == kByteOrderMark || (first > 0 && first < 0x80);
  }

  std::string to_utf8(std::string_view bytes) const {
    std::string text;
    std::size_t at = 0;
    for (; at + width <= bytes.size(); at += width) {
      char32_t c = unit(bytes, at);
      if (width == 2 && is_high_surrogate(c) && at + 4 <= bytes.size() &&
          is_low_surrogate(unit(bytes, at + 2))) {
        at += 2;
        c = join_surrogates(c, unit(bytes, at));
      }
      if (c > 0x10FFFF || is_high_surrogate(c) || is_low_surrogate(c)) {
        text += kUndecodable;
      } else {
        append_code_point(text, c);
      }
    }
    if (at < bytes.size()) text += kUndecodable;
    return text;
  }
};

constexpr std::array<WideEncoding, 4> kWideEncodings{{{4, true}, {4, false}, {2, true}, {2, false}}};

std::string to_utf8(std::string_view bytes) {
  for (const WideEncoding& encoding : kWideEncodings) {
    if (encoding.starts(bytes)) return encoding.to_utf8(bytes);
  }
  return std::string(bytes);
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
  std::string text = to_utf8(bytes);
  std::size_t from = 0;
  while (std::string_view(text).substr(from).starts_with(kUtf8Mark)) from += kUtf8Mark.size();
  std::size_t to = 0;
  for (; from < text.size(); ++from) {
    if (text[from] == '\r' && text[from + 1] == '\n') continue;
    text[to++] = text[from] == '\r' ? '\n' : text[from];
  }
  text.resize(to);
  return text;
}

}  // namespace xmlspec
