// The search treats `unique` and `refer` as if values never had to differ or agree. This is a local
// search from its answer: take a fault, try the few edits that could mend it, and keep the first that
// leaves fewer faults. Each kept edit removes one, so there are at most as many rounds as faults.
#include "core/solver/repair.hpp"

#include <algorithm>

namespace xmlspec {
namespace {

class Repair {
 public:
  Repair(Sketch& sketch, Judge& judge, ValueSolver& values, Budget& budget)
      : sketch_(sketch), judge_(judge), values_(values), budget_(budget), state_(assess(sketch)) {}

  bool run() {
    while (state_.faults > 0) {
      if (!mend_one()) return false;
    }
    return true;
  }

 private:
  /// A fault, as nodes of the sketch.
  struct Lead {
    std::size_t node = 0;
    std::vector<std::size_t> related;
    bool is_reference = false;
  };

  struct State {
    std::size_t faults = 0;
    std::vector<Lead> leads;
    bool meets_goal = true;
  };

  static void collect(Rules& rules, const Rule& rule, State& state) {
    for (const Rule& alternative : rule.alternatives) collect(rules, alternative, state);
    const std::vector<Fault> faults = rules.faults(rule);
    state.faults += faults.size();
    if (!rule.keys || faults.empty()) return;
    for (const Fault& fault :
         {faults[0], Fault{faults[0].first.value_or(faults.back().node), {}, faults.back().scope}}) {
      Lead lead{fault.node - 1, {}, rule.constraint->kind == Constraint::Kind::Refer};
      for (const NodeId node : rule.keys->related_nodes(rules.matcher(), fault))
        lead.related.push_back(node - 1);
      state.leads.push_back(std::move(lead));
    }
  }

  State assess(const Sketch& sketch) {
    budget_.step();
    const Document document = sketch.document();
    State state{.meets_goal = judge_.meets_goal(document)};
    state.faults = state.meets_goal ? 0 : 1;
    for (const std::size_t index : judge_.broken(document))
      collect(judge_.rules(), judge_.rules()[index], state);
    return state;
  }

  bool adopt(Sketch edited) {
    State state = assess(edited);
    if (state.faults >= state_.faults) return false;
    sketch_ = std::move(edited);
    state_ = std::move(state);
    return true;
  }

  /// One value for all the nodes that suits what the search needed of each.
  std::optional<std::string> common_value(const std::vector<std::size_t>& nodes, bool unused) {
    std::vector<ValueDemand> demands;
    ValueOwner owner = ValueOwner::Attribute;
    for (const std::size_t node : nodes) {
      std::ranges::copy(*sketch_.nodes[node].demands, std::back_inserter(demands));
      if (!sketch_.nodes[node].name.attribute) owner = ValueOwner::Element;
    }
    std::vector<std::string> avoid;
    for (const Sketch::Node& other : sketch_.nodes) {
      if (other.name.local == sketch_.nodes[nodes[0]].name.local || unused) avoid.push_back(other.value);
    }
    if (nodes.size() > 1 && !unused) avoid.clear();
    sort_unique(avoid);
    ValueAnswer answer = values_.solve(demands, owner, budget_.deadline(), avoid);
    return answer.kind == ValueAnswer::Kind::Found ? std::optional(std::move(answer.value)) : std::nullopt;
  }

  bool try_value(const std::vector<std::size_t>& nodes, const std::optional<std::string>& value) {
    if (!value) return false;
    Sketch edited = sketch_;
    for (const std::size_t node : nodes) edited.nodes[node].value = *value;
    return adopt(std::move(edited));
  }

  bool try_new_value(const std::vector<std::size_t>& nodes) {
    return try_value(nodes, common_value(nodes, false)) || try_value(nodes, common_value(nodes, true));
  }

  /// A second target, with the value of the reference.
  bool try_copy(std::size_t target, std::size_t reference) {
    std::size_t element = target;
    while (sketch_.nodes[element].name.attribute) --element;
    if (element == 0) return false;
    std::vector<Sketch::Node> both = sketch_.subtree(element);
    both[target - element].value = sketch_.nodes[reference].value;
    std::ranges::copy(sketch_.subtree(element), std::back_inserter(both));
    return adopt(sketch_.replacing(element, std::move(both)));
  }

  bool mend(const Lead& lead) {
    return std::ranges::any_of(lead.related, [&](std::size_t other) {
      if (!lead.is_reference) return try_new_value({other});
      return try_value({lead.node}, sketch_.nodes[other].value) ||
             try_value({other}, sketch_.nodes[lead.node].value) || try_new_value({lead.node, other}) ||
             try_copy(other, lead.node);
    });
  }

  bool mend_one() {
    const std::vector<Lead> leads = state_.leads;
    if (std::ranges::any_of(leads, [&](const Lead& lead) { return mend(lead); })) return true;
    // A goal to break a reference needs a value that stands apart.
    for (std::size_t node = 0; !state_.meets_goal && node < sketch_.nodes.size(); ++node) {
      if (try_value({node}, common_value({node}, true))) return true;
    }
    return false;
  }

  Sketch& sketch_;
  Judge& judge_;
  ValueSolver& values_;
  Budget& budget_;
  State state_;
};

}  // namespace

bool repair_keys(Sketch& sketch, Judge& judge, ValueSolver& values, Budget& budget) {
  return Repair(sketch, judge, values, budget).run();
}

}  // namespace xmlspec
