#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "plugin/lsp/hover.hpp"
#include "plugin/lsp/options.hpp"
#include "plugin/lsp/schema_problems.hpp"

namespace xmlspec::lsp {

/// Knows which rules belong to each open file, and keeps the editor's problems up to date.
///
/// No event has its own logic. `refresh` works out what every file should show now, redoes only the work
/// whose inputs changed, and publishes what differs. So an edit, a closed buffer, a solver's result and a
/// schema that changed on disk all take the same path.
class Workspace {
 public:
  struct Events {
    std::function<void(const std::string& uri, const std::vector<Problem>&)> publish;
    std::function<void()> solver_finished;  ///< Called on another thread.
  };

  Workspace(ServerOptions options, Events events);

  OpenFiles& files() { return files_; }

  /// Before it validates a document, it gives up if `is_stale`; the next call goes on from there.
  void refresh(const std::function<bool()>& is_stale);

  // Both are as of the last refresh.

  std::span<const Problem> problems(const std::string& uri) const;
  std::optional<Hover> hover(const OpenFile& file, Point point) const;

 private:
  using SharedRules = std::shared_ptr<RuleSet>;

  struct FileState {
    SharedRules rules;  ///< Null for XML without rules, and for YAML that holds none.
    /// Once a buffer has looked like a schema, a slip of the hand is an error in it.
    bool is_schema = false;
    std::uint64_t validated_revision = 0;  ///< With these `rules`.
    std::vector<Problem> validation;
  };
  struct Published {
    std::uint64_t revision = 0;
    std::vector<Problem> problems;
  };

  void assign_rules();
  SharedRules load(const std::string& path);
  SharedRules project_of(const OpenFile& file);
  SharedRules rules_of_schema(const OpenFile& file, const SharedRules& project, FileState& state);
  void refresh_schemas();
  void refresh_document(const OpenFile& file, FileState& state);
  void publish(const std::string& uri, std::vector<Problem> problems);

  ServerOptions options_;
  Events events_;
  OpenFiles files_;
  BackgroundChecks checks_;
  std::map<std::string, std::weak_ptr<RuleSet>> loaded_;  ///< By path.
  std::vector<SharedRules> projects_;  ///< Of all open files, so that an unrelated buffer causes no loading.
  std::map<std::string, FileState> states_;     ///< By URI.
  std::map<std::string, Published> published_;  ///< By URI.
};

}  // namespace xmlspec::lsp
