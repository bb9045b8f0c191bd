#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "config/project.hpp"
#include "core/solver/solver.hpp"
#include "plugin/cli/arguments.hpp"
#include "plugin/cli/console.hpp"

namespace xmlspec {

/// `--timeout SECONDS`, and the deadline that it sets from now.
Option timeout_option();
Deadline timeout_deadline(const Arguments& arguments);

/// `--format text|json`.
Option text_or_json_option();

/// The options for one call of the solver. While this lives, a terminal shows the solver's progress.
class SolverRun {
 public:
  SolverRun(Console& console, Deadline deadline, std::string subject);

  const SolverOptions& options() const { return options_; }

 private:
  std::string subject_;
  std::mutex mutex_;
  std::string activity_;
  SolverOptions options_;
  Progress progress_;
};

/// Calls `work` for each schema, with an equal share of the time that is then left.
void for_each_schema(const std::vector<SchemaFile>& schemas, const Deadline& deadline,
                     const std::function<void(const SchemaFile&, const Deadline&)>& work);

}  // namespace xmlspec
