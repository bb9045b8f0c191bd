#include "config/yaml/source.hpp"

#include <algorithm>

#include "config/yaml/encoding.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kColumnBlock = 256;
constexpr std::size_t kLongestSourceLine = std::size_t{1} << 20;

std::string with_replacement_characters(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) append_code_point(result, next_code_point(text, at));
  return result;
}

}  // namespace

std::size_t DiagnosticList::count(Severity severity) const {
  return static_cast<std::size_t>(std::ranges::count(diagnostics_, severity, &Diagnostic::severity));
}

void DiagnosticList::add(Diagnostic diagnostic) {
  // An alias, or a file that two routed schemas include, is read more than once.
  const auto same = [&](const Diagnostic& other) {
    return other.begin == diagnostic.begin && other.file == diagnostic.file &&
           other.message == diagnostic.message;
  };
  if (has_room_for(diagnostic.severity) && std::ranges::none_of(diagnostics_, same)) {
    diagnostics_.push_back(std::move(diagnostic));
  }
}

std::vector<Diagnostic> DiagnosticList::sorted(const std::vector<std::string>& files) const {
  std::vector<Diagnostic> result = diagnostics_;
  std::ranges::stable_sort(result, {}, [&](const Diagnostic& diagnostic) {
    return std::pair(std::ranges::find(files, diagnostic.file), diagnostic.begin);
  });
  return result;
}

SourceFile::SourceFile(std::string name, std::string_view bytes, DiagnosticList& diagnostics)
    : name_(std::move(name)), text_(decode_text(bytes)), line_starts_{0}, diagnostics_(&diagnostics) {
  for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
    line_starts_.push_back(at + 1);
  }
  std::size_t code_points = 0;
  for (std::size_t at = 0; at <= text_.size(); at += kColumnBlock) {
    code_points_before_block_.push_back(code_points);
    code_points += count_code_points(text().substr(at, kColumnBlock));
  }
}

std::size_t SourceFile::line_index(std::size_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin()) - 1;
}

std::size_t SourceFile::code_points_before(std::size_t offset) const {
  const std::size_t block = offset / kColumnBlock;
  return code_points_before_block_[block] + count_code_points(text({block * kColumnBlock, offset}));
}

Position SourceFile::position(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  const std::size_t line = line_index(offset);
  return {line + 1, code_points_before(offset) - code_points_before(line_starts_[line]) + 1};
}

Span SourceFile::line_at(std::size_t offset) const {
  const std::size_t line = line_index(offset);
  return {line_starts_[line], line + 1 < line_starts_.size() ? line_starts_[line + 1] - 1 : text_.size()};
}

void SourceFile::report(Severity severity, const Mistake& mistake) const {
  if (!diagnostics_->has_room_for(severity)) return;
  const std::string_view line = text(line_at(mistake.span.begin));
  diagnostics_->add({.severity = severity,
                     .file = name_,
                     .begin = position(mistake.span.begin),
                     .end = position(std::max(mistake.span.begin, mistake.span.end)),
                     .source_line = line.size() > kLongestSourceLine ? "" : with_replacement_characters(line),
                     .message = with_replacement_characters(mistake.what()),
                     .hint = with_replacement_characters(mistake.hint)});
}

std::string cite(std::string_view text) {
  constexpr std::size_t kLongestCitation = 60;
  return "'" + clip(text, kLongestCitation) + "'";
}

}  // namespace xmlspec
