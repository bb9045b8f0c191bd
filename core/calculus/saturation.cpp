// Saturation level by level. Every piece of work has a level, and the lowest level goes first: a new clause
// is combined with all the older ones, and each conclusion waits for the level of its own size. A level has
// finitely much work, because there are finitely many clauses of one size. So the search is fair: whatever
// can be derived is derived in the end, or something stronger is. A join that takes too long is not cut
// short. It is dropped whole, and comes back at a higher level with more time.
//
// Most inferences are needless, so the levels put the useful ones first. To refute `A or B` it is enough to
// work on A until it is gone, and to join a derived pattern only with the schema's own. Each clause therefore
// opens twice: at once with one literal, and much later with all of them.

#include "core/calculus/saturation.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <unordered_set>

#include "core/calculus/chase.hpp"

namespace xmlspec::calculus {
namespace {

using Level = std::uint64_t;

constexpr std::uint64_t kFirstAllowance = 200'000;
constexpr std::uint64_t kWorkOfTask = 30;
/// Saturation goes first, as its derivations are shorter.
constexpr std::uint64_t kWorkBeforeFirstChase = 2'000'000;

constexpr Level unfolding_level(Level weight) {
  return 2 * weight + 4;
}

constexpr Level late_level(Level weight) {
  return 3 * weight + 16;
}

struct Task {
  enum class Kind : std::uint8_t { OpenEarly, OpenLate, Combine, Root, Unfold, Conclude };

  Kind kind = Kind::Conclude;
  std::uint8_t failures = 0;  ///< How often it ran out of its allowance.
  Occurrence first;
  Occurrence second;                         ///< The same as `first`, unless there are two premises.
  const Consequence* consequence = nullptr;  ///< Conclude
  Level level = 0;
  std::uint64_t serial = 0;

  bool operator>(const Task& other) const {
    return std::tie(level, serial) > std::tie(other.level, other.serial);
  }
};

class Saturation {
 public:
  Saturation(ClauseSet& clauses, LiteralPool& pool, Budget& budget, Method method)
      : clauses_(clauses), pool_(pool), budget_(budget), method_(method) {}

  void run() {
    settle_inputs();
    std::uint64_t next_chase = kWorkBeforeFirstChase;
    while (!clauses_.has_false() && !agenda_.empty()) {
      if (budget_.spent() > next_chase) {
        chase(given_units(), budget_.spent(), clauses_, pool_, budget_);
        next_chase = 8 * budget_.spent();
        continue;
      }
      const Task task = agenda_.top();
      agenda_.pop();
      budget_.spend(kWorkOfTask);
      if (!clauses_.is_deleted(task.first.clause) && !clauses_.is_deleted(task.second.clause)) perform(task);
    }
  }

 private:
  bool is_exists(LiteralId literal) const { return pool_.kind(literal) == TreeLiteral::Kind::Exists; }

  /// Those without an `exists` go first, so that the others meet every `forbid` at once.
  void settle_inputs() {
    const ClauseId count = clauses_.size();
    for (const bool with_exists : {false, true}) {
      for (ClauseId id = 0; id < count && !clauses_.has_false(); ++id) {
        const std::vector<LiteralId>& clause = clauses_[id].clause;
        if (std::ranges::any_of(clause, [&](LiteralId l) { return is_exists(l); }) != with_exists) continue;
        given_.insert(clause.begin(), clause.end());
        settle(id);
      }
    }
  }

  std::vector<Occurrence> given_units() const {
    std::vector<Occurrence> units;
    for (ClauseId id = 0; id < clauses_.size(); ++id) {
      const std::vector<LiteralId>& clause = clauses_[id].clause;
      if (clause.size() == 1 && !clauses_.is_deleted(id) && given_.contains(clause[0]))
        units.push_back({id, clause[0]});
    }
    return units;
  }

  void schedule(Level level, Task task) {
    budget_.spend(kWorkOfTask);
    task.level = level;
    task.serial = next_serial_++;
    agenda_.push(task);
    if (agenda_.size() > longest_agenda_) {
      budget_.hold(2 * sizeof(Task));  // a growing vector briefly holds two copies
      ++longest_agenda_;
    }
  }

  void perform(const Task& task) {
    switch (task.kind) {
      case Task::Kind::OpenEarly:
        return open(task.first, early_, true);
      case Task::Kind::OpenLate:
        return open(task.first, late_, false);
      case Task::Kind::Combine:
      case Task::Kind::Root:
      case Task::Kind::Unfold:
        return apply_rule(task);
      case Task::Kind::Conclude:
        return conclude(task);
    }
  }

  void settle(ClauseId recorded) {
    const std::optional<ClauseId> id = clauses_.settle(recorded);
    if (!id || clauses_.has_false()) return;
    const std::vector<LiteralId>& clause = clauses_[*id].clause;
    // The largest pattern is usually the newest, so one case is followed to its end before the next.
    const Occurrence chosen{*id, std::ranges::max(clause, {}, [&](LiteralId literal) {
                              return std::tuple(!is_exists(literal), pool_.size(literal), literal);
                            })};
    schedule(0, {.kind = Task::Kind::OpenEarly, .first = chosen, .second = chosen});
    for (const LiteralId literal : clause) {
      const Occurrence place{*id, literal};
      schedule(late_level(clauses_.weight(*id)),
               {.kind = Task::Kind::OpenLate, .first = place, .second = place});
    }
  }

  /// Pairs a literal with those that were opened before it.
  void open(Occurrence fresh, std::vector<Occurrence>& opened, bool early) {
    std::erase_if(opened, [&](Occurrence old) { return clauses_.is_deleted(old.clause); });
    budget_.spend(opened.size());
    for (const Occurrence old : opened) {
      const auto [first, second] = is_exists(old.literal) ? std::pair(old, fresh) : std::pair(fresh, old);
      if (old.clause == fresh.clause || !is_exists(first.literal)) continue;
      const bool is_join = is_exists(second.literal);
      if (!is_join && !pool_.may_embed(second.literal, first.literal)) continue;
      if (is_join && early && !given_.contains(first.literal) && !given_.contains(second.literal)) continue;
      const Level level = clauses_.weight(first.clause) + clauses_.weight(second.clause) -
                          (is_join ? 1 : pool_.size(second.literal));
      schedule(level, {.kind = Task::Kind::Combine, .first = first, .second = second});
    }
    opened.push_back(fresh);
    if (!is_exists(fresh.literal)) return;
    if (pool_[fresh.literal].pattern[1].edge == Edge::Descendant) {
      schedule(unfolding_level(clauses_.weight(fresh.clause)),
               {.kind = Task::Kind::Root, .first = fresh, .second = fresh});
    }
    if (method_ == Method::V2) {
      schedule(unfolding_level(clauses_.weight(fresh.clause)),
               {.kind = Task::Kind::Unfold, .first = fresh, .second = fresh});
    }
  }

  const std::vector<Consequence>& consequences(const Task& task) {
    if (task.kind == Task::Kind::Root) return pool_.split_at_root(task.first.literal);
    if (task.kind == Task::Kind::Unfold) return pool_.unfold(task.first.literal);
    return pool_.combine(task.first.literal, task.second.literal);
  }

  void apply_rule(Task task) {
    const std::vector<Consequence>* found = nullptr;
    const bool finished =
        budget_.attempt(kFirstAllowance << (2 * task.failures), [&] { found = &consequences(task); });
    if (!finished) {
      ++task.failures;
      return schedule(2 * task.level, task);
    }
    for (const Consequence& consequence : *found) {
      const Task next{.first = task.first, .second = task.second, .consequence = &consequence};
      schedule(clauses_.weight(clauses_.survivors(conclusion(next))), next);
    }
  }

  static std::vector<Occurrence> premises(const Task& task) {
    if (task.first.clause == task.second.clause) return {task.first};
    return {task.first, task.second};
  }

  /// The new cases, and the rest of each premise.
  std::vector<LiteralId> conclusion(const Task& task) const {
    std::vector<LiteralId> clause = task.consequence->cases;
    for (const Occurrence premise : premises(task)) {
      std::ranges::remove_copy(clauses_[premise.clause].clause, std::back_inserter(clause), premise.literal);
    }
    return clause;
  }

  void conclude(const Task& task) {
    Inference step{.rule = task.consequence->rule,
                   .map = task.consequence->map,
                   .unfolded = task.consequence->unfolded,
                   .clause = conclusion(task)};
    if (clauses_.adds_nothing(clauses_.survivors(step.clause))) return;
    for (const Occurrence premise : premises(task)) {
      step.premises.push_back(premise.clause);
      step.used.push_back(premise.literal);
    }
    settle(clauses_.record(std::move(step)));
  }

  ClauseSet& clauses_;
  LiteralPool& pool_;
  Budget& budget_;
  Method method_;
  std::priority_queue<Task, std::vector<Task>, std::greater<>> agenda_;
  std::uint64_t next_serial_ = 0;
  std::size_t longest_agenda_ = 0;
  std::unordered_set<LiteralId> given_;  ///< The literals of the input.
  std::vector<Occurrence> early_;
  std::vector<Occurrence> late_;
};

}  // namespace

void saturate(ClauseSet& clauses, LiteralPool& pool, Budget& budget, Method method) {
  Saturation(clauses, pool, budget, method).run();
}

}  // namespace xmlspec::calculus
