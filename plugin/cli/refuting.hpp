#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/project.hpp"
#include "core/calculus/refute.hpp"
#include "core/solver/solver.hpp"
#include "plugin/cli/arguments.hpp"
#include "plugin/cli/console.hpp"
#include "plugin/report/json.hpp"

// The part of `xmlspec check` that runs the calculus and shows its history.
namespace xmlspec {

/// A command's options, and after them `--method`, `--history` and `--html`.
std::vector<Option> with_calculus_options(std::vector<Option> options);

/// The version of the calculus that is to run in place of the solver, if any. Throws UsageError if another
/// option needs the solver.
std::optional<calculus::Method> chosen_method(const Arguments& arguments);

/// Leaves enough of the time to write the history out.
calculus::Refutation run_method(const SchemaFile& file, calculus::Method method, const Deadline& deadline,
                                Console& console);
/// The verdict of such a run. The core is the clauses that the derivation uses.
CheckResult result_of(const calculus::Refutation& refutation);
std::string method_text(const SchemaFile& file, const calculus::Refutation& refutation, const Style& style);
/// Adds `left_out` and `history`.
void add_method_json(const Schema& schema, const calculus::Refutation& refutation, Json& json);

/// A brief run on the solver's core, if there is a core and an output that would show the run.
std::optional<calculus::Refutation> explain_core(const Schema& schema, const CheckResult& result,
                                                 const Deadline& deadline, const Arguments& arguments);
/// Empty if that run found no derivation.
std::string explanation_text(const Schema& schema, const calculus::Refutation& refutation,
                             const Style& style);

/// Writes the files that `--history` and `--html` ask for.
void write_calculus_files(const SchemaFile& file, const CheckResult& result,
                          const std::optional<calculus::Refutation>& refutation, const Arguments& arguments,
                          Console& console);

}  // namespace xmlspec
