#include "core/calculus/clause_set.hpp"

#include <algorithm>
#include <utility>

#include "core/support/interner.hpp"

namespace xmlspec::calculus {
namespace {

constexpr std::uint64_t kBytesOfStep = 400;
/// The history has to be written out too, and that spells out every pattern of every clause.
constexpr std::uint64_t kBytesOfWrittenNode = 64;

}  // namespace

std::vector<LiteralId> ClauseSet::survivors(std::span<const LiteralId> clause) {
  std::vector<LiteralId> left;
  for (const LiteralId literal : clause) {
    if (!ban_on(literal)) left.push_back(literal);
  }
  sort_unique(left);
  return left;
}

std::uint32_t ClauseSet::weight(std::span<const LiteralId> clause) const {
  std::uint32_t sum = 0;
  for (const LiteralId literal : clause) sum += pool_.size(literal);
  return sum;
}

bool ClauseSet::adds_nothing(std::span<const LiteralId> clause) {
  for (const LiteralId exists : clause) {
    if (pool_.kind(exists) != TreeLiteral::Kind::Exists) continue;
    workspace_.budget.spend(clause.size());
    for (const LiteralId other : clause) {
      if (pool_.kind(other) != TreeLiteral::Kind::Exists && pool_.embeds(exists, other)) return true;
    }
  }
  return find_subsumer(clause).has_value();
}

ClauseId ClauseSet::record(Inference step) {
  const std::uint32_t step_weight = weight(step.clause);
  workspace_.budget.spend(30 + step.clause.size());
  workspace_.budget.hold(kBytesOfStep + kBytesOfWrittenNode * step_weight);
  weights_.push_back(step_weight);
  steps_.push_back(std::move(step));
  return size() - 1;
}

std::optional<ClauseId> ClauseSet::settle(ClauseId id) {
  id = reduce(id);
  const std::vector<LiteralId>& clause = steps_[id].clause;
  if (clause.empty()) return id;
  steps_[id].deleted_by = find_subsumer(clause);
  if (is_deleted(id)) return std::nullopt;

  // A stronger but larger clause deletes nothing. Otherwise a rule that applies again and again would keep
  // replacing a clause before any other rule had its turn.
  for (const ClauseId old : live_) {
    if (weight(id) <= weight(old) && subsumes(clause, steps_[old].clause)) steps_[old].deleted_by = id;
  }
  std::erase_if(live_, [&](ClauseId old) { return is_deleted(old); });
  workspace_.budget.spend(live_.size());
  live_.push_back(id);
  if (clause.size() == 1 && pool_.kind(clause[0]) == TreeLiteral::Kind::Forbid) bans_.push_back(id);
  return id;
}

History ClauseSet::finish() && {
  History history{std::move(workspace_.labels), {}, std::move(steps_)};
  std::unordered_map<LiteralId, LiteralId> numbers;
  const auto renumber = [&](LiteralId& literal) {
    const auto [entry, added] = numbers.try_emplace(literal, history.literals.size());
    if (added) history.literals.push_back(pool_[literal]);
    literal = entry->second;
  };
  for (Inference& step : history.steps) {
    std::ranges::for_each(step.used, renumber);
    std::ranges::for_each(step.clause, renumber);
  }
  return history;
}

std::optional<ClauseId> ClauseSet::ban_on(LiteralId literal) {
  workspace_.budget.spend(2);
  if (pool_.kind(literal) != TreeLiteral::Kind::Exists) return std::nullopt;
  if (literal >= verdicts_.size()) verdicts_.resize(literal + 1);
  Verdict& verdict = verdicts_[literal];
  if (verdict.ban && is_deleted(*verdict.ban)) verdict.ban.reset();
  for (; !verdict.ban && verdict.bans_tried < bans_.size(); ++verdict.bans_tried) {
    workspace_.budget.spend(1);
    const ClauseId ban = bans_[verdict.bans_tried];
    if (!is_deleted(ban) && pool_.embeds(steps_[ban].clause[0], literal)) verdict.ban = ban;
  }
  return verdict.ban;
}

ClauseId ClauseSet::remove_banned(ClauseId id) {
  for (const LiteralId literal : std::vector(steps_[id].clause)) {
    const std::optional<ClauseId> ban = ban_on(literal);
    std::vector<LiteralId> rest = steps_[id].clause;
    if (!ban || std::erase(rest, literal) == 0) continue;
    const LiteralId forbid = steps_[*ban].clause[0];
    id = replace(id, {.rule = Rule::R1,
                      .premises = {id, *ban},
                      .used = {literal, forbid},
                      .map = pool_.combine(literal, forbid).at(0).map,
                      .clause = std::move(rest)});
  }
  return id;
}

ClauseId ClauseSet::simplify(ClauseId id) {
  Inference step{.rule = Rule::Simplify, .premises = {id}, .clause = steps_[id].clause};
  std::vector<LiteralId>& clause = step.clause;
  for (std::size_t i = clause.size(); i-- > 0;) {
    for (std::size_t other = 0; other < clause.size(); ++other) {
      if (other == i || !pool_.implies(clause[i], clause[other])) continue;
      step.used.insert(step.used.end(), {clause[i], clause[other]});
      clause.erase(clause.begin() + static_cast<std::ptrdiff_t>(i));
      break;
    }
  }
  return step.used.empty() ? id : replace(id, std::move(step));
}

ClauseId ClauseSet::replace(ClauseId old, Inference step) {
  const ClauseId id = record(std::move(step));
  steps_[old].deleted_by = id;
  return id;
}

bool ClauseSet::subsumes(std::span<const LiteralId> strong, std::span<const LiteralId> weak) {
  return std::ranges::all_of(strong, [&](LiteralId literal) {
    return std::ranges::any_of(weak, [&](LiteralId other) { return pool_.implies(literal, other); });
  });
}

std::optional<ClauseId> ClauseSet::find_subsumer(std::span<const LiteralId> clause) {
  for (const ClauseId id : live_) {
    if (subsumes(steps_[id].clause, clause)) return id;
  }
  return std::nullopt;
}

}  // namespace xmlspec::calculus
