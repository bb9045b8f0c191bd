#include "plugin/lsp/text_buffer.hpp"

#include <algorithm>

#include "core/support/text.hpp"

namespace xmlspec::lsp {

TextBuffer::TextBuffer(std::string text) : text_(std::move(text)) {
  index_lines();
}

void TextBuffer::index_lines() {
  cursor_ = {};
  line_starts_.assign(1, 0);
  for (std::size_t at = 0; at < text_.size(); ++at) {
    if (text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n')) line_starts_.push_back(at + 1);
  }
}

void TextBuffer::replace(Range range, std::string_view replacement) {
  const std::size_t begin = offset(std::min(range.start, range.end));
  const std::size_t end = offset(std::max(range.start, range.end));
  text_.replace(begin, end - begin, replacement);
  index_lines();
}

std::string_view TextBuffer::line(std::size_t number) const {
  if (number >= line_starts_.size()) return {};
  const std::size_t end = number + 1 < line_starts_.size() ? line_starts_[number + 1] : text_.size();
  std::string_view content(text_.data() + line_starts_[number], end - line_starts_[number]);
  while (content.ends_with('\n') || content.ends_with('\r')) content.remove_suffix(1);
  return content;
}

std::string_view TextBuffer::line_end() const {
  if (line_starts_.size() == 1) return "\n";
  return std::string_view(text_).substr(0, line_starts_[1]).substr(line(0).size());
}

/// Moves to the first place on the line that is `reached`, from the last place if that lies before it.
template <class Reached>
const TextBuffer::Cursor& TextBuffer::seek(std::size_t line_number, Reached reached) const {
  const std::size_t start = line_starts_[line_number];
  if (cursor_.point.line != line_number || reached(cursor_)) cursor_ = {start, {line_number, 0}, 0};
  const std::size_t end = start + line(line_number).size();
  while (cursor_.offset < end && !reached(cursor_)) {
    cursor_.point.character += next_code_point(text_, cursor_.offset) > 0xFFFF ? 2 : 1;
    ++cursor_.code_points;
  }
  return cursor_;
}

std::size_t TextBuffer::offset(Point point) const {
  if (point.line >= line_starts_.size()) return text_.size();
  return seek(point.line, [&](const Cursor& at) { return at.point.character >= point.character; }).offset;
}

std::size_t TextBuffer::offset(Position position) const {
  if (position.line > line_starts_.size()) return text_.size();
  const std::size_t line_number = std::max<std::size_t>(position.line, 1) - 1;
  const bool after_mark = line_number == 0 && text_.starts_with("\xEF\xBB\xBF");
  const std::size_t before = std::max<std::size_t>(position.column, 1) - (after_mark ? 0 : 1);
  return seek(line_number, [&](const Cursor& at) { return at.code_points >= before; }).offset;
}

Point TextBuffer::point(std::size_t offset) const {
  const std::size_t line_number = std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin() - 1;
  return seek(line_number, [&](const Cursor& at) { return at.offset >= offset; }).point;
}

}  // namespace xmlspec::lsp
