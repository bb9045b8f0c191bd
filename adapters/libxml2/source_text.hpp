#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/document/document.hpp"
#include "core/support/position.hpp"

namespace xmlspec {

/// Byte offsets into SourceText::text().
struct TextRange {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Part of one source line. It is valid UTF-8, but may hold tabs and control characters.
struct Excerpt {
  std::string text;        ///< With "…" at each end that was cut.
  std::size_t caret = 0;   ///< How many code points of `text` come before the range.
  std::size_t length = 1;  ///< How many code points of `text` the range covers; at least 1.
};

/// Follows lines and columns through UTF-8 text that comes in pieces. CR, LF and CRLF each end a line.
struct LineCounter {
  Position position{1, 1};
  bool after_cr = false;

  void advance(std::string_view text);
};

/// A document's text as UTF-8, and the places of its nodes. Nothing is worked out until it is asked for,
/// and each answer then takes about constant time in any order, so one thread at a time may ask.
class SourceText {
 public:
  SourceText() = default;
  /// Points into `text`, whose first character is at `start`.
  explicit SourceText(std::string_view text, Position start = {1, 1});
  /// Keeps `text` alive.
  SourceText(std::shared_ptr<const std::string> owner, std::string_view text, Position start);

  /// Without a byte-order mark.
  std::string_view text() const { return text_; }

  /// An element's `<name`, or an attribute's name. An attribute that a DTD supplied has its element's
  /// range, and a node inside an entity has that of the reference.
  TextRange range(const Document& document, NodeId node);

  Position position(std::size_t offset);
  Position position(const Document& document, NodeId node) { return position(range(document, node).begin); }

  /// The line on which the range begins, cut to about `width` code points around that place.
  Excerpt excerpt(TextRange range, std::size_t width = 120) const;

 private:
  /// The start tag or entity reference that was last asked about.
  struct Markup {
    std::size_t source_offset = 0;
    TextRange range;
    std::unordered_map<std::string_view, std::size_t> attributes;
    bool attributes_known = false;
  };

  void find_markup(std::size_t source_offset);
  void find_attributes();

  std::shared_ptr<const std::string> owner_;
  std::string_view text_;
  Position start_{1, 1};
  std::vector<LineCounter> checkpoints_;  ///< One for each block of the text, as far as was needed.
  Markup markup_;
};

}  // namespace xmlspec
