#include "plugin/lsp/workspace.hpp"

#include <algorithm>
#include <filesystem>

#include "core/support/text.hpp"
#include "plugin/lsp/document_problems.hpp"

namespace xmlspec::lsp {
namespace {

/// The solver answers for most schemas within this. Waiting for it keeps their marks from flickering.
constexpr auto kSolverPatience = std::chrono::milliseconds(30);

/// Editors send us all their YAML and JSON, and most of it is none of our business.
bool looks_like_schema(const OpenFile& file) {
  const std::filesystem::path name = std::filesystem::path(file.path).filename();
  if (name.stem().string().ends_with(".xmlspec")) return true;
  const std::string& text = file.buffer.text();
  const auto starts_a_line = [&](const std::string& key) {
    return text.starts_with(key) || text.starts_with("\xEF\xBB\xBF" + key) ||
           text.find('\n' + key) != std::string::npos;
  };
  const bool in_braces = trim_xml_space(text).starts_with('{');
  return starts_a_line("clauses:") || starts_a_line("xmlspec:") ||
         (in_braces && (text.find("\"clauses\":") != std::string::npos));
}

}  // namespace

Workspace::Workspace(ServerOptions options, Events events)
    : options_(std::move(options)),
      events_(std::move(events)),
      checks_(options_.timeout_seconds, events_.solver_finished) {}

void Workspace::refresh(const std::function<bool()>& is_stale) {
  assign_rules();
  refresh_schemas();
  for (const auto& [uri, file] : files_.all()) {
    if (!file.is_xml) continue;
    FileState& state = states_[uri];
    if (state.validated_revision != file.revision && is_stale()) return;
    refresh_document(file, state);
  }
}

std::span<const Problem> Workspace::problems(const std::string& uri) const {
  const auto found = published_.find(uri);
  if (found == published_.end()) return {};
  return found->second.problems;
}

std::optional<Hover> Workspace::hover(const OpenFile& file, Point point) const {
  const SharedRules& rules = states_.at(file.uri).rules;
  if (file.is_xml || !rules) return {};
  return hover_at(*rules, file, point);
}

/// Rules that no file uses any more are destroyed here, which cancels their checks.
void Workspace::assign_rules() {
  std::erase_if(states_, [this](const auto& entry) { return files_.at_uri(entry.first) == nullptr; });
  std::erase_if(loaded_, [](const auto& entry) {
    const SharedRules rules = entry.second.lock();
    return !rules || rules->is_stale();
  });
  std::vector<SharedRules> projects;
  for (const auto& [uri, file] : files_.all()) {
    FileState& state = states_[uri];
    projects.push_back(project_of(file));
    SharedRules rules = file.is_xml ? projects.back() : rules_of_schema(file, projects.back(), state);
    if (rules != state.rules) state.validated_revision = 0;
    state.rules = std::move(rules);
  }
  projects_ = std::move(projects);
}

Workspace::SharedRules Workspace::load(const std::string& path) {
  SharedRules rules = loaded_[path].lock();
  if (!rules) loaded_[path] = rules = std::make_shared<RuleSet>(path, options_.loading, files_);
  return rules;
}

Workspace::SharedRules Workspace::project_of(const OpenFile& file) {
  const std::optional<std::string> path =
      options_.schema ? options_.schema : find_project_file(std::filesystem::path(file.path).parent_path());
  return path ? load(std::filesystem::absolute(*path)) : nullptr;
}

/// A file of the project is checked with the rest of it, since its clauses may clash with theirs. While an
/// error elsewhere prevents that, it is checked alone.
Workspace::SharedRules Workspace::rules_of_schema(const OpenFile& file, const SharedRules& project,
                                                  FileState& state) {
  const bool in_project = project && project->reads(file.real_path);
  state.is_schema = state.is_schema || looks_like_schema(file);
  if (in_project && (!project->has_errors() || !state.is_schema)) return project;
  if (in_project && std::ranges::any_of(project->diagnostics(), [&](const Diagnostic& diagnostic) {
        return diagnostic.severity == Severity::Error &&
               project->real_path(diagnostic.file) == file.real_path;
      })) {
    return project;
  }
  return state.is_schema ? load(file.path) : nullptr;
}

void Workspace::refresh_schemas() {
  ProblemsByUri problems;
  for (const auto& [uri, published] : published_) problems[uri];

  const auto start = Deadline::Clock::now();
  for (const auto& [uri, file] : files_.all()) {
    if (file.is_xml) continue;
    problems[uri];
    const SharedRules& rules = states_[uri].rules;
    if (!rules) continue;
    for (std::size_t i = 0; i < rules->schemas().size(); ++i) {
      if (rules->start_check(i, CheckDepth::Findings, checks_))
        rules->check_result(i, start + kSolverPatience);
    }
    add_schema_problems(*rules, problems);
  }
  for (auto& [uri, list] : problems) {
    const OpenFile* file = files_.at_uri(uri);
    if (file == nullptr || !file->is_xml) publish(uri, std::move(list));
  }
}

void Workspace::refresh_document(const OpenFile& file, FileState& state) {
  if (state.validated_revision != file.revision) {
    state.validated_revision = file.revision;
    try {
      state.validation = document_problems(file, state.rules.get(), options_.reading);
    } catch (const std::exception& error) {
      state.validation = {{.message = std::string("xmlspec could not check this file: ") + error.what()}};
    }
  }
  std::vector<Problem> problems;
  if (state.rules) {
    for (const std::size_t i : state.rules->schemas_for(file.path)) {
      state.rules->start_check(i, CheckDepth::Gate, checks_);
    }
    problems = unusable_rules_problems(*state.rules, file);
  }
  problems.insert(problems.end(), state.validation.begin(), state.validation.end());
  publish(file.uri, std::move(problems));
}

/// Every new text of an open file gets an answer, even if it is the same as the last.
void Workspace::publish(const std::string& uri, std::vector<Problem> problems) {
  const OpenFile* file = files_.at_uri(uri);
  const std::uint64_t revision = file != nullptr ? file->revision : 0;
  Published& last = published_[uri];
  if (last.revision != revision || last.problems != problems) {
    last = {revision, std::move(problems)};
    events_.publish(uri, last.problems);
  }
  if (file == nullptr && last.problems.empty()) published_.erase(uri);
}

}  // namespace xmlspec::lsp
