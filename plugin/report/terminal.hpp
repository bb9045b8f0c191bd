#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/pattern/clause.hpp"
#include "core/support/position.hpp"

namespace xmlspec {

/// Whether a terminal would act on the character instead of showing it, or reorder text around it.
constexpr bool is_terminal_control(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

/// The text as one line that is safe on a terminal: controls and bytes that are not UTF-8 become escapes
/// such as `\n`, `\x1b` and `\u202e`. Everything that a user wrote goes through this before it is shown.
std::string printable(std::string_view text);
/// The same, but tabs and line ends stay; CR LF becomes LF.
std::string printable_lines(std::string_view text);

/// The columns that printable text takes on a terminal.
std::size_t display_width(std::string_view text);

/// Without their ends, which are LF or CR LF. The last line need not have one.
std::vector<std::string_view> split_lines(std::string_view text);
/// Puts `margin` before every line that is not empty, and ends the last line.
std::string indent(std::string_view lines, std::string_view margin);
/// "1 file", "2 files".
std::string counted(std::uint64_t count, std::string_view noun);
/// "file:line:column", less the parts that are unknown. Not yet printable.
std::string place_text(std::string_view file, Position position);

enum class Tone : std::uint8_t { Error, Warning, Note, Good, Strong, Faint };

constexpr Tone tone_of(Severity severity) {
  if (severity == Severity::Info) return Tone::Note;
  return severity == Severity::Error ? Tone::Error : Tone::Warning;
}

/// Whether text is coloured.
struct Style {
  bool color = false;

  std::string paint(Tone tone, std::string_view text) const;
};

/// "place: label: message" as a compiler prints it, made printable and without a line end.
/// The place may be empty.
std::string heading(const Style& style, std::string_view place, Tone tone, std::string_view label,
                    std::string_view message);

/// A part of one source line, and the piece of it to point at.
struct MarkedLine {
  std::uint64_t number = 0;
  std::string_view text;
  std::size_t mark_begin = 0;   ///< Code points into `text`.
  std::size_t mark_length = 1;  ///< Code points.
};

/// The numbered line, clipped around the mark if it is long, and under it a line with the caret.
std::string draw_excerpt(const Style& style, Tone tone, const MarkedLine& line);
/// One numbered line without a mark, in the same margin. Number 0 leaves the margin blank.
std::string draw_source_line(const Style& style, std::uint64_t number, std::string_view text);

}  // namespace xmlspec
