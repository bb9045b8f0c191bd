#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "config/project.hpp"
#include "core/match/validator.hpp"
#include "plugin/lsp/background_checks.hpp"
#include "plugin/lsp/open_files.hpp"
#include "plugin/lsp/problem.hpp"

namespace xmlspec::lsp {

/// A schema or routing file with all that it leads to, as it was at one moment, unsaved edits included.
/// Indices are into `schemas()`.
class RuleSet {
 public:
  /// `files` must outlive it.
  RuleSet(const std::string& path, LoadOptions options, const OpenFiles& files);

  /// Whether a file that it read or looked for has changed since, in the editor or on disk.
  bool is_stale() const;
  bool reads(const std::string& real_path) const;
  /// For a file as a diagnostic or a clause names it.
  const std::string& real_path(const std::string& file) const { return sources_.at(file).real_path; }

  const std::vector<Diagnostic>& diagnostics() const { return loaded_.diagnostics; }
  bool has_errors() const { return !loaded_.project; }
  /// Empty if there are errors.
  std::span<const SchemaFile> schemas() const;
  std::vector<std::size_t> schemas_for(const std::string& document_path) const;
  const Validator& validator(std::size_t index);

  /// Starts the solver, and returns true, unless it was already asked for at least this much.
  bool start_check(std::size_t index, CheckDepth depth, BackgroundChecks& checks);
  /// Null until a check has finished.
  const CheckResult* check_result(std::size_t index, Deadline::Clock::time_point wait_until = {}) const;

  Location locate(const Diagnostic& diagnostic) const;
  /// The clause's first line.
  Location locate(const Clause& clause) const;

 private:
  /// Changes whenever a file's content does.
  struct Stamp {
    std::uint64_t revision = 0;  ///< Of an open file. The rest is of a file on disk.
    std::filesystem::file_time_type modified;
    std::uintmax_t size = 0;

    bool operator==(const Stamp&) const = default;
  };
  struct Source {
    std::string real_path;
    Stamp stamp;
  };
  struct Work {
    std::optional<Validator> validator;
    std::unique_ptr<PendingCheck> check;
    CheckDepth depth = CheckDepth::Gate;
  };

  Stamp stamp(const std::string& file, const std::string& real_path) const;
  const Source& watch(const std::string& file);
  Location locate(const std::string& file, Position begin, Position end, std::string_view lines) const;

  const OpenFiles* files_;
  std::map<std::string, Source> sources_;
  LoadedProject loaded_;
  std::vector<Work> work_;
};

}  // namespace xmlspec::lsp
