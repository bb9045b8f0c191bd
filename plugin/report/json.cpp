#include "plugin/report/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/support/text.hpp"
#include "plugin/report/terminal.hpp"

namespace xmlspec {

std::string json_text(const Json& value, int indent) {
  std::string text = value.dump(indent, ' ', false, Json::error_handler_t::replace);
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x7F; })) return text;

  // JSON lets DEL and the controls above it stand raw in a string.
  std::string safe;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_code_point(text, at);
    if (c >= 0x7F && is_terminal_control(c)) {
      safe += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
    } else {
      append_code_point(safe, c);
    }
  }
  return safe;
}

std::string json_string(std::string_view text) {
  const auto needs_no_escape = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, needs_no_escape)) return fmt::format("\"{}\"", text);
  return json_text(Json(text));
}

}  // namespace xmlspec
