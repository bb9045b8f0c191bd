#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/position.hpp"

namespace xmlspec::lsp {

/// A place as an editor counts it: from 0, with characters in UTF-16 units.
struct Point {
  std::size_t line = 0;
  std::size_t character = 0;

  auto operator<=>(const Point&) const = default;
};

struct Range {
  Point start;
  Point end;  ///< Exclusive.

  bool operator==(const Range&) const = default;
};

/// The UTF-8 text of an open file, and conversions between its three kinds of place: byte offsets, Points
/// and Positions. LF, CR and CRLF each end a line. A place past the end of its line means that end.
///
/// Converting places in ascending order takes time linear in the text, even if it is all one line.
class TextBuffer {
 public:
  explicit TextBuffer(std::string text = {});

  const std::string& text() const { return text_; }
  void replace(Range range, std::string_view replacement);

  std::size_t offset(Point point) const;
  /// A byte-order mark takes no column.
  std::size_t offset(Position position) const;
  Point point(std::size_t offset) const;

  /// Without its line end.
  std::string_view line(std::size_t number) const;
  /// What ends the first line, or LF.
  std::string_view line_end() const;

 private:
  /// One place in all three terms.
  struct Cursor {
    std::size_t offset = 0;
    Point point;
    std::size_t code_points = 0;  ///< Before it on its line.
  };

  void index_lines();
  template <class Reached>
  const Cursor& seek(std::size_t line_number, Reached reached) const;

  std::string text_;
  std::vector<std::size_t> line_starts_;
  mutable Cursor cursor_;
};

}  // namespace xmlspec::lsp
