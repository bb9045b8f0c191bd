// A small tableau. It takes `and`, `or` and `not` apart, and each branch ends in plain facts about one
// element. `@k = '1'`, `not(@k < 5)` close a branch: both speak of the one attribute k, and the value solver
// finds no value for it. The cost is exponential in the number of `or`s on one label.

#include "core/calculus/label_logic.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "core/pattern/printer.hpp"

namespace xmlspec::calculus {
namespace {

constexpr std::uint64_t kWorkOfValueQuestion = 2'000;
constexpr std::uint64_t kWorkOfFact = 20;

bool covers_test(const NameChoice& wide, const NameTest& narrow) {
  return std::ranges::any_of(wide, [&](const NameTest& test) {
    return (!test.uri || test.uri == narrow.uri) && (!test.local || test.local == narrow.local);
  });
}

struct Fact {
  const Condition* condition;
  bool holds;
};

class Tableau {
 public:
  Tableau(const NameChoice& names, ValueOwner owner, ValueSolver& values, Budget& budget)
      : names_(names), owner_(owner), values_(values), budget_(budget) {}

  /// Whether every branch ends in a clash.
  bool closes(std::vector<Claim> open, std::vector<Fact> facts = {}) {
    using Kind = Condition::Kind;
    while (!open.empty()) {
      budget_.spend(kWorkOfFact);
      auto [parts, holds] = open.back();
      open.pop_back();
      bool needs_every_part = holds;
      if (parts.size() == 1) {
        const Condition& condition = parts[0];
        if (condition.kind != Kind::And && condition.kind != Kind::Or && condition.kind != Kind::Not) {
          facts.push_back({&condition, holds});
          continue;
        }
        parts = condition.parts;
        needs_every_part = condition.kind == Kind::Not || (condition.kind == Kind::And) == holds;
        holds = holds != (condition.kind == Kind::Not);
      }
      if (!needs_every_part) return each_choice_closes({parts, holds}, open, facts);
      for (const Condition& part : parts) open.push_back({{&part, 1}, holds});
    }
    return opposites_clash(facts) || values_clash(facts) ||
           (owner_ == ValueOwner::Element && (names_clash(facts) || attributes_clash(facts)));
  }

 private:
  bool each_choice_closes(Claim choices, const std::vector<Claim>& open, const std::vector<Fact>& facts) {
    return std::ranges::all_of(choices.conditions, [&](const Condition& choice) {
      std::vector<Claim> branch = open;
      branch.push_back({{&choice, 1}, choices.holds});
      return closes(std::move(branch), facts);
    });
  }

  bool opposites_clash(const std::vector<Fact>& facts) {
    budget_.spend(kWorkOfFact * facts.size());
    std::set<std::pair<std::string, bool>> seen;
    return std::ranges::any_of(facts, [&](const Fact& fact) {
      const std::string key = identity(*fact.condition);
      seen.emplace(key, fact.holds);
      return seen.contains({key, !fact.holds});
    });
  }

  bool values_clash(const std::vector<Fact>& facts) {
    std::vector<ValueDemand> demands;
    for (const auto& [condition, holds] : facts) {
      if (condition->kind == Condition::Kind::Value) demands.push_back({&condition->test, holds});
    }
    if (demands.empty()) return false;
    budget_.spend(kWorkOfValueQuestion);
    return values_.solve(demands, owner_, budget_.deadline()).kind == ValueAnswer::Kind::None;
  }

  bool names_clash(const std::vector<Fact>& facts) const {
    NameChoice possible = names_;
    NameChoice excluded;
    for (const auto& [condition, holds] : facts) {
      if (condition->kind != Condition::Kind::Name) continue;
      if (holds) {
        possible = common_names(possible, condition->names);
      } else {
        excluded.insert(excluded.end(), condition->names.begin(), condition->names.end());
      }
    }
    return covers(excluded, possible);
  }

  /// Whether some attribute that must be there cannot meet all that is said about it.
  bool attributes_clash(const std::vector<Fact>& facts) {
    return std::ranges::any_of(facts, [&](const Fact& present) {
      const Step* attribute = present.holds ? own_attribute(*present.condition) : nullptr;
      if (attribute == nullptr) return false;
      std::vector<Claim> claims;
      for (const auto& [condition, holds] : facts) {
        const Step* other = own_attribute(*condition);
        if (other == nullptr || !covers(other->names, attribute->names)) continue;
        if (!holds || other == attribute || names_one_attribute(*other)) {
          claims.push_back({other->conditions, holds});
        }
      }
      return Tableau(attribute->names, ValueOwner::Attribute, values_, budget_).closes(std::move(claims));
    });
  }

  const NameChoice& names_;
  ValueOwner owner_;
  ValueSolver& values_;
  Budget& budget_;
};

}  // namespace

NameChoice common_names(const NameChoice& a, const NameChoice& b) {
  NameChoice common;
  for (const NameTest& x : a) {
    for (const NameTest& y : b) {
      if (!overlap({x}, {y})) continue;
      // The prefix goes with the namespace; without one, it is the `*` of `*:local`.
      const bool prefix_of_x = x.uri || (!y.uri && x.local);
      NameTest both{x.uri ? x.uri : y.uri, x.local ? x.local : y.local, prefix_of_x ? x.prefix : y.prefix};
      if (!covers_test(common, both)) common.push_back(std::move(both));
    }
  }
  return common;
}

bool covers(const NameChoice& wide, const NameChoice& narrow) {
  return std::ranges::all_of(narrow, [&](const NameTest& test) { return covers_test(wide, test); });
}

const Step* own_attribute(const Condition& condition) {
  if (condition.kind != Condition::Kind::Some || condition.pattern.size() != 1) return nullptr;
  const Path& path = condition.pattern[0];
  if (path.absolute || path.steps.size() != 2 || !path.steps[Path::kOrigin].conditions.empty())
    return nullptr;
  const Step& step = path.steps[1];
  return step.attribute && step.edge == Edge::Child ? &step : nullptr;
}

bool names_one_attribute(const Step& step) {
  return step.names.size() == 1 && step.names[0].uri && step.names[0].local;
}

bool provably_impossible(const NameChoice& names, std::vector<Claim> claims, ValueSolver& values,
                         Budget& budget) {
  return Tableau(names, ValueOwner::Element, values, budget).closes(std::move(claims));
}

}  // namespace xmlspec::calculus
