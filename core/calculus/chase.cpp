// If twenty rules each add a child to `/a`, and only all twenty children together are forbidden, saturation
// goes through a million subsets first. The chase just applies the rules in turn to one growing pattern, and
// needs twenty steps. It cannot split into cases, so it only helps the saturation and does not replace it.

#include "core/calculus/chase.hpp"

#include <algorithm>
#include <vector>

namespace xmlspec::calculus {
namespace {

struct Link {
  LiteralId pattern;
  Occurrence partner;
  const Consequence* consequence;
};

/// Empty, or the steps from a pattern to FALSE.
using Chain = std::vector<Link>;

class Chaser {
 public:
  Chaser(ClauseSet& clauses, LiteralPool& pool, Budget& budget)
      : clauses_(clauses), pool_(pool), budget_(budget) {}

  /// Gives up when a whole round of the partners changes nothing.
  Chain follow(LiteralId pattern, std::span<const Occurrence> partners) {
    Chain chain;
    for (std::size_t turn = 0, idle = 0; idle < partners.size(); ++turn, ++idle) {
      budget_.spend(10);
      const Occurrence partner = partners[turn % partners.size()];
      const bool is_join = pool_.kind(partner.literal) == TreeLiteral::Kind::Exists;
      if (!is_join && !pool_.may_embed(partner.literal, pattern)) continue;
      for (const Consequence& consequence : pool_.combine(pattern, partner.literal)) {
        const std::vector<LiteralId> left = clauses_.survivors(consequence.cases);
        if (left.size() > 1 || left == std::vector{pattern}) continue;
        chain.push_back({pattern, partner, &consequence});
        if (left.empty()) return chain;
        pattern = left[0];
        idle = 0;
        break;
      }
    }
    return {};
  }

  /// Drops each partner that FALSE can be reached without. `chain` stays valid if the budget throws.
  void shorten(Chain& chain, LiteralId start, std::span<const Occurrence> units) {
    for (const Occurrence spare : units) {
      if (!uses(chain, spare)) continue;
      std::vector<Occurrence> others;
      for (const Occurrence unit : units) {
        if (unit.clause != spare.clause && uses(chain, unit)) others.push_back(unit);
      }
      if (Chain shorter = follow(start, others); !shorter.empty()) chain = std::move(shorter);
    }
  }

  void record(ClauseId clause, const Chain& chain) {
    for (const auto& [pattern, partner, consequence] : chain) {
      clause = clauses_.reduce(clauses_.record({.rule = consequence->rule,
                                                .premises = {clause, partner.clause},
                                                .used = {pattern, partner.literal},
                                                .map = consequence->map,
                                                .clause = consequence->cases}));
    }
  }

 private:
  bool uses(const Chain& chain, Occurrence unit) {
    budget_.spend(chain.size());
    return std::ranges::any_of(chain, [&](const Link& link) { return link.partner.clause == unit.clause; });
  }

  ClauseSet& clauses_;
  LiteralPool& pool_;
  Budget& budget_;
};

}  // namespace

void chase(std::span<const Occurrence> units, std::uint64_t work, ClauseSet& clauses, LiteralPool& pool,
           Budget& budget) {
  Chaser chaser(clauses, pool, budget);
  Chain chain;
  ClauseId first = 0;
  budget.attempt(work, [&] {
    for (const Occurrence start : units) {
      if (pool.kind(start.literal) != TreeLiteral::Kind::Exists) continue;
      first = start.clause;
      chain = chaser.follow(start.literal, units);
      if (!chain.empty()) return chaser.shorten(chain, start.literal, units);
    }
  });
  chaser.record(first, chain);
}

}  // namespace xmlspec::calculus
