#include "core/calculus/refute.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/calculus/saturation.hpp"
#include "core/calculus/translate.hpp"
#include "core/support/interner.hpp"

namespace xmlspec::calculus {
namespace {

constexpr std::uint64_t kWorkOfOneTranslation = 5'000'000;

/// Records the clauses that say the same as a constraint, or returns why there are none.
std::optional<std::string> record_input(const Constraint& constraint, ClauseIndex source, ClauseSet& clauses,
                                        LiteralPool& pool, Workspace& workspace) {
  ClauseForm form;
  try {
    if (!workspace.budget.attempt(kWorkOfOneTranslation, [&] { form = translate(constraint, workspace); })) {
      return "it needs too many tree patterns, or too large ones";
    }
  } catch (const Untranslatable& obstacle) {
    return obstacle.what();
  }
  for (std::vector<TreeLiteral>& literals : form) {
    Inference input{.source = source};
    for (TreeLiteral& literal : literals) input.clause.push_back(pool.intern(std::move(literal)));
    if (!clauses.has_false()) clauses.record(std::move(input));
  }
  return std::nullopt;
}

}  // namespace

std::vector<ClauseIndex> Refutation::used_clauses() const {
  std::vector<ClauseIndex> used;
  for (const ClauseId id : history.derivation()) {
    if (history.steps[id].rule == Rule::Input) used.push_back(history.steps[id].source);
  }
  sort_unique(used);
  return used;
}

Refutation refute(const Schema& schema, const RefuteOptions& options) {
  std::vector<ClauseIndex> all(schema.clauses.size());
  std::iota(all.begin(), all.end(), 0);
  return refute(schema, all, options);
}

Refutation refute(const Schema& schema, std::span<const ClauseIndex> clauses, const RefuteOptions& options) {
  Workspace workspace{Budget(options.deadline, options.max_work, options.max_bytes)};
  LiteralPool pool(workspace);
  ClauseSet set(pool, workspace);
  Refutation result;
  try {
    for (const ClauseIndex index : clauses) {
      const Clause& clause = schema.clauses[index];
      if (clause.severity != Severity::Error) continue;
      if (auto reason = record_input(clause.constraint, index, set, pool, workspace)) {
        result.left_out.push_back({index, std::move(*reason)});
      }
    }
    saturate(set, pool, workspace.budget, options.method);
  } catch (const OutOfTime&) {
    result.ending = Ending::TimeLimit;
  } catch (const OutOfWork&) {
    result.ending = Ending::WorkLimit;
  } catch (const OutOfMemory&) {
    result.ending = Ending::MemoryLimit;
  }
  if (set.has_false()) result.ending = Ending::Refuted;
  result.history = std::move(set).finish();
  return result;
}

}  // namespace xmlspec::calculus
