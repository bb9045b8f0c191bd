// The parser notes one number for each element: the offset at which it had read the start tag's last
// attribute, or the `;` of the entity reference that the element came from. No `<` can stand inside a tag,
// so looking back from there finds its start. Lines and columns come from a checkpoint every few hundred
// bytes. Nothing here runs for a document that has nothing to report.

#include "adapters/libxml2/source_text.hpp"

#include <algorithm>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kCheckpointBytes = 512;
constexpr std::string_view kAfterName = " \t\r\n/>=";

bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

/// In blocks of a fixed size, which the compiler turns into vector instructions.
std::size_t count_line_feeds(std::string_view text) {
  constexpr std::size_t kBlock = 64;
  std::size_t count = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    std::uint8_t in_block = 0;
    for (std::size_t i = 0; i < kBlock; ++i) in_block += text[i] == '\n' ? 1 : 0;
    count += in_block;
  }
  return count + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

/// The start of the code point before `at`.
std::size_t previous_code_point(std::string_view text, std::size_t at) {
  for (std::size_t size = std::min<std::size_t>(at, 4); size > 1; --size) {
    std::size_t end = at - size;
    next_code_point(text, end);
    if (end == at) return at - size;
  }
  return at - 1;
}

}  // namespace

void LineCounter::advance(std::string_view text) {
  if (text.empty()) return;
  const std::size_t line_feeds = count_line_feeds(text);
  position.line += line_feeds - (after_cr && text.front() == '\n' ? 1 : 0);
  std::size_t line_start = line_feeds > 0 ? text.rfind('\n') + 1 : 0;
  for (std::size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (!text.substr(at + 1).starts_with('\n')) ++position.line;
    line_start = std::max(line_start, at + 1);
  }
  position.column = (line_start > 0 ? 1 : position.column) + count_code_points(text.substr(line_start));
  after_cr = text.back() == '\r';
}

SourceText::SourceText(std::string_view text, Position start) : text_(text), start_(start) {}

SourceText::SourceText(std::shared_ptr<const std::string> owner, std::string_view text, Position start)
    : owner_(std::move(owner)), text_(text), start_(start) {}

TextRange SourceText::range(const Document& document, NodeId node) {
  const std::size_t source_offset = std::min<std::size_t>(document.source_offset(node), text_.size());
  if (source_offset == 0) return {};
  if (source_offset != markup_.source_offset) find_markup(source_offset);
  if (!document.is_attribute(node) || text_[markup_.range.begin] != '<') return markup_.range;

  if (!markup_.attributes_known) find_attributes();
  const auto found = markup_.attributes.find(document.name(node).qualified());
  if (found == markup_.attributes.end()) return markup_.range;
  return {found->second, found->second + found->first.size()};
}

void SourceText::find_markup(std::size_t source_offset) {
  const bool reference = text_[source_offset - 1] == ';';
  const std::size_t begin =
      std::min(text_.rfind(reference ? '&' : '<', source_offset - 1), source_offset - 1);
  const std::size_t end = reference ? source_offset : text_.find_first_of(kAfterName, begin);
  markup_ = {.source_offset = source_offset, .range = {begin, std::min(end, source_offset)}};
}

void SourceText::find_attributes() {
  const std::string_view tag = text_.substr(0, markup_.source_offset);
  for (std::size_t at = markup_.range.end; at < tag.size(); ++at) {
    const std::size_t name = tag.find_first_not_of(kAfterName, at);
    const std::size_t quote = tag.find_first_of("'\"", name);
    if (quote == std::string_view::npos) break;
    markup_.attributes.emplace(tag.substr(name, tag.find_first_of(kAfterName, name) - name), name);
    at = std::min(tag.find(tag[quote], quote + 1), tag.size());
  }
  markup_.attributes_known = true;
}

Position SourceText::position(std::size_t offset) {
  offset = std::min(offset, text_.size());
  const std::size_t block = offset / kCheckpointBytes;
  if (checkpoints_.empty()) checkpoints_.push_back({.position = start_});
  while (checkpoints_.size() <= block) {
    LineCounter next = checkpoints_.back();
    next.advance(text_.substr((checkpoints_.size() - 1) * kCheckpointBytes, kCheckpointBytes));
    checkpoints_.push_back(next);
  }
  LineCounter counter = checkpoints_[block];
  counter.advance(text_.substr(block * kCheckpointBytes, offset % kCheckpointBytes));
  return counter.position;
}

Excerpt SourceText::excerpt(TextRange range, std::size_t width) const {
  const std::size_t place = std::min(range.begin, text_.size());
  std::size_t begin = place;
  std::size_t end = place;
  std::size_t taken = 0;
  const auto more_before = [&] { return begin > 0 && !is_line_end(text_[begin - 1]); };
  const auto more_after = [&] { return end < text_.size() && !is_line_end(text_[end]); };
  for (; taken < width / 3 && more_before(); ++taken) begin = previous_code_point(text_, begin);
  for (; taken < width && more_after(); ++taken) next_code_point(text_, end);
  for (; taken < width && more_before(); ++taken) begin = previous_code_point(text_, begin);

  Excerpt excerpt{.length = 0};
  if (more_before()) excerpt = {.text = "…", .caret = 1, .length = 0};
  for (std::size_t at = begin; at < end;) {
    if (at < place) ++excerpt.caret;
    if (at >= place && at < range.end) ++excerpt.length;
    append_code_point(excerpt.text, next_code_point(text_, at));
  }
  if (more_after()) excerpt.text += "…";
  excerpt.length = std::max<std::size_t>(excerpt.length, 1);
  return excerpt;
}

}  // namespace xmlspec
