#include "plugin/report/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cwchar>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kExcerptWidth = 120;
constexpr std::size_t kWidthBeforeMark = 60;

bool is_plain_ascii(char c) {
  return c >= ' ' && c <= '~';
}

void append_escape(std::string& shown, char32_t c) {
  if (c == '\n') {
    shown += "\\n";
  } else if (c == '\r') {
    shown += "\\r";
  } else if (c == '\t') {
    shown += "\\t";
  } else if (c < 0x100) {
    shown += fmt::format("\\x{:02x}", static_cast<unsigned>(c));
  } else {
    shown += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
  }
}

std::string escape_controls(std::string_view text, bool keep_layout) {
  if (std::ranges::all_of(text, is_plain_ascii)) return std::string(text);
  std::string shown;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t c = next_code_point(text, at);
    if (keep_layout && c == '\r' && text.substr(at).starts_with('\n')) continue;
    if (c == kReplacementCharacter && at == start + 1) {
      append_escape(shown, static_cast<unsigned char>(text[start]));
    } else if (is_terminal_control(c) && !(keep_layout && (c == '\n' || c == '\t'))) {
      append_escape(shown, c);
    } else {
      shown += text.substr(start, at - start);
    }
  }
  return shown;
}

/// Asks the C library under a locale of our own, so that the answer does not depend on the environment.
std::size_t character_width(char32_t c) {
  if (c < 0x300) return 1;
  static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (utf8 == nullptr) return 1;
  const locale_t before = uselocale(utf8);
  const int width = wcwidth(static_cast<wchar_t>(c));
  uselocale(before);
  return width < 0 ? 1 : static_cast<std::size_t>(width);
}

/// Removes up to `count` code points from the front of `text`, and returns them.
std::string_view take_code_points(std::string_view& text, std::size_t count) {
  std::size_t at = 0;
  for (; at < text.size() && count > 0; --count) next_code_point(text, at);
  const std::string_view front = text.substr(0, at);
  text.remove_prefix(at);
  return front;
}

/// A tab is as wide as the terminal likes, which would move the caret.
std::string printable_source(std::string_view text) {
  std::string spaced;
  for (const char c : text) spaced.append(c == '\t' ? 2 : 1, c == '\t' ? ' ' : c);
  return printable(spaced);
}

std::string margin_text(const Style& style, std::uint64_t number, std::uint64_t widest) {
  const std::size_t width = std::max<std::size_t>(5, std::to_string(widest).size());
  return style.paint(Tone::Faint, fmt::format("{:>{}} |", number > 0 ? std::to_string(number) : "", width));
}

}  // namespace

std::string printable(std::string_view text) {
  return escape_controls(text, false);
}

std::string printable_lines(std::string_view text) {
  return escape_controls(text, true);
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) width += character_width(next_code_point(text, at));
  return width;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    lines.push_back(line);
  }
  return lines;
}

std::string indent(std::string_view lines, std::string_view margin) {
  std::string result;
  for (const std::string_view line : split_lines(lines)) {
    if (!line.empty()) result.append(margin).append(line);
    result += '\n';
  }
  return result;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string place_text(std::string_view file, Position position) {
  if (position.line == 0) return std::string(file);
  if (position.column == 0) return fmt::format("{}:{}", file, position.line);
  return fmt::format("{}:{}:{}", file, position.line, position.column);
}

std::string Style::paint(Tone tone, std::string_view text) const {
  static constexpr std::array<std::string_view, 6> kCodes = {"1;31", "1;33", "1;36", "1;32", "1", "2"};
  if (!color || text.empty()) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", kCodes.at(static_cast<std::size_t>(tone)), text);
}

std::string heading(const Style& style, std::string_view place, Tone tone, std::string_view label,
                    std::string_view message) {
  const std::string start = place.empty() ? "" : style.paint(Tone::Strong, printable(place) + ':') + ' ';
  return fmt::format("{}{} {}", start, style.paint(tone, std::string(label) + ':'), printable(message));
}

std::string draw_excerpt(const Style& style, Tone tone, const MarkedLine& line) {
  std::string_view rest = line.text;
  const bool is_long = count_code_points(rest) > kExcerptWidth;
  const std::size_t kept_before = is_long ? std::min(line.mark_begin, kWidthBeforeMark) : line.mark_begin;
  const std::size_t marked_length =
      std::min(line.mark_length, kExcerptWidth - std::min(kept_before, kExcerptWidth));
  const std::size_t kept_after = kExcerptWidth - std::min(kept_before + marked_length, kExcerptWidth);

  std::string before = take_code_points(rest, line.mark_begin - kept_before).empty() ? "" : "…";
  before += printable_source(take_code_points(rest, kept_before));
  const std::string marked = printable_source(take_code_points(rest, marked_length));
  const std::string after = printable_source(clip(rest, kept_after));

  const std::string caret = '^' + std::string(std::max<std::size_t>(display_width(marked), 1) - 1, '~');
  return fmt::format("{} {}{}{}\n{} {}{}\n", margin_text(style, line.number, line.number), before, marked,
                     after, margin_text(style, 0, line.number), std::string(display_width(before), ' '),
                     style.paint(tone, caret));
}

std::string draw_source_line(const Style& style, std::uint64_t number, std::string_view text) {
  return fmt::format("{}{}{}\n", margin_text(style, number, number), text.empty() ? "" : " ",
                     printable_source(clip(text, 2 * kExcerptWidth)));
}

}  // namespace xmlspec
