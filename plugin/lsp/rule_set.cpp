#include "plugin/lsp/rule_set.hpp"

#include <algorithm>

#include "config/files.hpp"

namespace xmlspec::lsp {

RuleSet::RuleSet(const std::string& path, LoadOptions options, const OpenFiles& files) : files_(&files) {
  options.read = [this](const std::string& file, std::size_t limit) {
    if (const OpenFile* open = files_->at_real_path(watch(file).real_path)) return open->buffer.text();
    // A pipe would block the server, and /dev/stdin would take its messages.
    if (std::error_code error; std::filesystem::is_other(file, error)) {
      throw std::system_error(std::make_error_code(std::errc::not_supported));
    }
    return read_schema_file(file, limit);
  };
  loaded_ = load_project(path, options);
  for (const std::string& file : loaded_.files) watch(file);
  work_.resize(schemas().size());
}

RuleSet::Stamp RuleSet::stamp(const std::string& file, const std::string& real_path) const {
  if (const OpenFile* open = files_->at_real_path(real_path)) return {.revision = open->revision};
  std::error_code error;  // a missing file has a stamp too
  return {.modified = std::filesystem::last_write_time(file, error),
          .size = std::filesystem::file_size(file, error)};
}

const RuleSet::Source& RuleSet::watch(const std::string& file) {
  const std::string real = canonical_path(file);
  return sources_.try_emplace(file, Source{real, stamp(file, real)}).first->second;
}

bool RuleSet::is_stale() const {
  return std::ranges::any_of(sources_, [this](const auto& entry) {
    return stamp(entry.first, entry.second.real_path) != entry.second.stamp;
  });
}

bool RuleSet::reads(const std::string& real_path) const {
  return std::ranges::any_of(sources_,
                             [&](const auto& entry) { return entry.second.real_path == real_path; });
}

std::span<const SchemaFile> RuleSet::schemas() const {
  if (has_errors()) return {};
  return loaded_.project->schemas;
}

std::vector<std::size_t> RuleSet::schemas_for(const std::string& document_path) const {
  if (has_errors()) return {};
  return loaded_.project->schemas_for(document_path);
}

const Validator& RuleSet::validator(std::size_t index) {
  std::optional<Validator>& compiled = work_[index].validator;
  if (!compiled) compiled.emplace(schemas()[index].schema);
  return *compiled;
}

bool RuleSet::start_check(std::size_t index, CheckDepth depth, BackgroundChecks& checks) {
  Work& work = work_[index];
  if (work.check && work.depth >= depth) return false;
  work.check = checks.start(schemas()[index].schema, depth);
  work.depth = depth;
  return true;
}

const CheckResult* RuleSet::check_result(std::size_t index, Deadline::Clock::time_point wait_until) const {
  return work_[index].check ? work_[index].check->result(wait_until) : nullptr;
}

/// `lines` start with the line of `begin`, and the range stops at the end of that line. So this needs no
/// text of a file that is not open.
Location RuleSet::locate(const std::string& file, Position begin, Position end,
                         std::string_view lines) const {
  const TextBuffer line{std::string(lines.substr(0, lines.find_first_of("\r\n")))};
  const auto point = [&](std::size_t offset) {
    return Point{std::max<std::size_t>(begin.line, 1) - 1, line.point(offset).character};
  };
  const std::size_t first = line.offset(Position{1, begin.column});
  const std::size_t last = end.line > begin.line ? line.text().size() : line.offset(Position{1, end.column});
  return {files_->uri_of(real_path(file)), {point(first), point(last)}};
}

Location RuleSet::locate(const Diagnostic& diagnostic) const {
  return locate(diagnostic.file, diagnostic.begin, diagnostic.end, diagnostic.source_line);
}

Location RuleSet::locate(const Clause& clause) const {
  return locate(clause.source.file, clause.source.begin, clause.source.end, clause.source.lines);
}

}  // namespace xmlspec::lsp
