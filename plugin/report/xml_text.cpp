#include "plugin/report/xml_text.hpp"

#include <fmt/core.h>

#include "core/support/text.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_code_point(text, at);
    const auto number = static_cast<unsigned>(c);
    if (c == '&') {
      escaped += "&amp;";
    } else if (c == '<') {
      escaped += "&lt;";
    } else if (c == '>') {
      escaped += "&gt;";
    } else if (c == '"') {
      escaped += "&quot;";
    } else if (!is_xml_char(c)) {
      escaped += c < 0x100 ? fmt::format("\\x{:02x}", number) : fmt::format("\\u{:04x}", number);
    } else if (is_terminal_control(c)) {
      escaped += fmt::format("&#{};", number);
    } else {
      append_code_point(escaped, c);
    }
  }
  return escaped;
}

}  // namespace xmlspec
