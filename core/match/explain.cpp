#include "core/match/explain.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/match/explain_condition.hpp"
#include "core/pattern/describe.hpp"
#include "core/pattern/prefix.hpp"

namespace xmlspec {
namespace words {
namespace {

class Explainer {
 public:
  Explainer(const Constraint& constraint, const Document& document, NodeId node, Evaluator& evaluator)
      : constraint_(constraint), document_(document), node_(node), evaluator_(evaluator) {}

  std::string exists() const {
    const Path& path = constraint_.pattern[0];
    const Step& root = path.steps[1];
    if (constraint_.pattern.size() > 1 || root.edge != Edge::Child) return describe(constraint_);
    if (!fits_name(root, document_, node_)) {
      return fmt::format("the root element must be {}, but {}", label(root),
                         namespace_mismatch(root.names, document_, node_).value_or("is " + name()));
    }
    Complaint complaint = complaint_about(name());
    std::vector<Part> unmet = complaint.unmet(parts_of(root.conditions));
    if (!unmet.empty()) return complaint.about(std::move(unmet));
    std::optional<std::vector<Claim>> missing = missing_branches(path, root.children);
    return missing ? complaint.about({}, std::move(*missing)) : describe(constraint_);
  }

  std::string forbid() const {
    const Path* path = selecting_path();
    const std::optional<std::string> where = path != nullptr ? place(*path, path->target) : std::nullopt;
    std::optional<std::vector<Claim>> facts = where ? own_claims(*path, path->target) : std::nullopt;
    if (!where || !facts) {
      return fmt::format("{} is not allowed here: it matches {}", name(),
                         path != nullptr ? shown(*path) : shown(constraint_.pattern));
    }
    const Step& target = path->steps[path->target];
    if (facts->empty()) return name() + " is not allowed" + *where;

    // The last `not(...)` names what is missing, and that is what the reader has to add.
    const auto negative = std::find_if(target.conditions.rbegin(), target.conditions.rend(),
                                       [](const Condition& one) { return one.kind == Condition::Kind::Not; });
    if (negative != target.conditions.rend()) return demand_opposite(*path, *negative);
    if (std::ranges::any_of(target.conditions, is_about_value) &&
        (facts->size() > 1 || !(*facts)[0].negated)) {
      return forbid_value(target, *where, std::move(*facts));
    }
    if (target.conditions.size() == 1 && target.children.empty())
      return demand_opposite(*path, target.conditions[0]);
    if (facts->size() == 1)
      return complaint_about(subject(path, path->target)).about({}, {negation((*facts)[0])});
    return fmt::format("{} is not allowed{}: {}", name(), *where,
                       sentence(kIt, std::move(*facts), Junction::And, Mood::Fact));
  }

  std::string each() const {
    const Path* path = selecting_path();
    Complaint complaint = complaint_about(subject(path, path != nullptr ? path->target : 0));
    if (path != nullptr)
      complaint.add_reasons(own_claims(*path, path->target).value_or(std::vector<Claim>()));
    return complaint.about(complaint.unmet({{&constraint_.require}}));
  }

  std::string forall() const {
    const Path& small = constraint_.pattern[0];
    const StepId step = reported_step(constraint_);
    const Addition addition = addition_at(constraint_, step);
    Complaint complaint = complaint_about(subject(&small, step));
    complaint.add_reasons(own_claims(small, step).value_or(std::vector<Claim>()));
    std::vector<Part> unmet = complaint.unmet(addition.conditions);
    if (!unmet.empty()) return complaint.about(std::move(unmet));

    const Path& large = constraint_.then;
    const bool competes = competes_with_rest(large, addition.branches);
    if (adds_only_at(constraint_, step)) {
      // A new step that only repeats an old one is counted with it: "needs two <b> children".
      const std::vector<StepId>& steps =
          competes ? large.steps[constraint_.prefix[step]].children : addition.branches;
      std::optional<std::vector<Claim>> missing = missing_branches(large, steps);
      if (missing) return complaint.about({}, std::move(*missing));
      const bool one_step =
          addition.branches.size() == 1 && large.steps[addition.branches[0]].children.empty();
      if (one_step && (missing = branch_claims(large, {{addition.branches[0]}}))) {
        return complaint.about({}, std::move(*missing)) + ", apart from the elements in a match for " +
               shown(small);
      }
    }
    return fmt::format("{} is in a match for {}, which must extend to a match for {}", name(), shown(small),
                       shown(constraint_.then));
  }

 private:
  std::string name() const { return node_label(document_, node_); }

  Complaint complaint_about(std::string subject) const {
    return {document_, evaluator_, node_, std::move(subject)};
  }

  /// The node, with its place where its name alone does not show why the rule applies.
  std::string subject(const Path* path, StepId step) const {
    if (document_.is_attribute(node_))
      return name() + " of " + node_label(document_, document_.parent(node_));
    if (path == nullptr || path->steps[step].parent == Path::kOrigin) return name();
    const Step& parent = path->steps[path->steps[step].parent];
    const bool telling =
        !is_one_name(path->steps[step].names) || !parent.conditions.empty() || parent.children.size() > 1;
    return telling ? name() + place(*path, step).value_or("") : name();
  }

  static std::optional<std::vector<Claim>> own_claims(const Path& path, StepId step) {
    if (!path.steps[step].children.empty() && has_rivals(path)) return std::nullopt;
    return step_claims(path, step);
  }

  bool fits(const Step& step, NodeId node) const {
    return fits_name(step, document_, node) &&
           std::ranges::all_of(step.conditions,
                               [&](const Condition& one) { return evaluator_.holds(one, node); });
  }

  /// The path of the pattern's union that selects the node, if a look at its ancestors tells.
  const Path* selecting_path() const {
    if (constraint_.pattern.size() == 1) return constraint_.pattern.data();
    const Path* found = nullptr;
    for (const Path& path : constraint_.pattern) {
      StepId step = path.target;
      NodeId node = node_;
      while (step != Path::kOrigin && node != Document::kTop && fits(path.steps[step], node)) {
        node = path.steps[step].edge == Edge::Child ? document_.parent(node) : Document::kTop;
        step = path.steps[step].edge == Edge::Child ? path.steps[step].parent : Path::kOrigin;
      }
      if (step != Path::kOrigin || node != Document::kTop) continue;
      if (found != nullptr) return nullptr;
      found = &path;
    }
    return found;
  }

  /// Whether the node is seen to have a branch without rivals. It does not look for `//` steps.
  bool has_branch(const Path& path, Branch branch, NodeId node) const {
    const Step& step = path.steps[branch.step];
    if (step.edge != Edge::Child) return false;
    const std::vector<Branch> below = grouped(path, step.children);
    for (NodeId child = node + 1; child < document_.end(node) && branch.copies > 0;
         child = document_.end(child)) {
      if (fits(step, child) &&
          std::ranges::all_of(below, [&](Branch one) { return has_branch(path, one, child); }))
        --branch.copies;
    }
    return branch.copies == 0;
  }

  std::optional<std::vector<Claim>> missing_branches(const Path& path,
                                                     const std::vector<StepId>& steps) const {
    if (has_rivals(path)) return std::nullopt;
    std::vector<Branch> branches = grouped(path, steps);
    if (branches.size() > 1)
      std::erase_if(branches, [&](Branch one) { return has_branch(path, one, node_); });
    return branches.empty() ? std::nullopt : branch_claims(path, branches);
  }

  /// Words `forbid: P[C]` as `each: P`, `require: not(C)`.
  std::string demand_opposite(const Path& path, const Condition& condition) const {
    const Step& target = path.steps[path.target];
    Complaint complaint = complaint_about(subject(&path, path.target));
    std::vector<Part> others = parts_of(target.conditions);
    std::erase_if(others, [&](Part part) { return part.condition == &condition; });
    complaint.add_reasons(claims(flattened(others, Junction::And)));
    complaint.add_reasons(branch_claims(path, grouped(path, target.children)).value_or(std::vector<Claim>()));
    return complaint.about(complaint.unmet({{&condition, false}}));
  }

  std::string forbid_value(const Step& target, const std::string& where, std::vector<Claim> facts) const {
    const Condition& first = target.conditions[0];
    const bool obvious = facts.size() == 1 && first.kind == Condition::Kind::Value &&
                         first.test.kind == ValueTest::Kind::Compare && first.test.op == Comparison::Equal;
    return fmt::format("{} {} is not allowed{}{}", name(), quoted(document_.value(node_)), where,
                       obvious ? "" : ": " + sentence(kIt, std::move(facts), Junction::And, Mood::Fact));
  }

  const Constraint& constraint_;
  const Document& document_;
  NodeId node_;
  Evaluator& evaluator_;
};

}  // namespace
}  // namespace words

std::string explain(const Constraint& constraint, const Document& document, NodeId node,
                    Evaluator& evaluator) {
  const words::Explainer explainer(constraint, document, node, evaluator);
  switch (constraint.kind) {
    case Constraint::Kind::Exists:
      return explainer.exists();
    case Constraint::Kind::Forbid:
      return explainer.forbid();
    case Constraint::Kind::Each:
      return explainer.each();
    case Constraint::Kind::Forall:
      return explainer.forall();
    default:
      return describe(constraint);
  }
}

}  // namespace xmlspec
