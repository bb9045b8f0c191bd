// A condition is matched on its own, so its steps may land on elements that the rest of the pattern already
// uses. Assuming it at a node is therefore an overlay there, and gives several cases: `/a[b and *]` is
// `/a[b]` or `/a[b][*]`. A condition that must fail has no tree. But to forbid "P, where C fails" is to say
// that every match of P extends to C, so such conditions become the conclusions of a `forall`. That is how
// `each` is translated: `each: /a[b]`, `require: b/c` concludes `/a[b[c]]` or `/a[b][b[c]]`.

#include "core/calculus/translate.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/calculus/label_logic.hpp"
#include "core/calculus/operations.hpp"
#include "core/calculus/overlay.hpp"
#include "core/pattern/printer.hpp"

namespace xmlspec::calculus {
namespace {

constexpr std::uint64_t kWorkOfCase = 200;

struct Denial {
  NodeIndex node;
  const Condition* condition;
};

/// A match of `draft` at which all the denied conditions fail.
struct Situation {
  Draft draft = Draft(1);
  std::vector<Denial> denials;
};

/// One of them is the case.
using Situations = std::vector<Situation>;

template <class Item>
void append(std::vector<Item>& all, std::vector<Item> more) {
  std::ranges::move(more, std::back_inserter(all));
}

/// Narrows situations down by conditions in normal form. The denials point into those conditions.
class Assumer {
 public:
  enum class Failures : std::uint8_t { BecomeDenials, GoIntoLabels };

  Assumer(Failures failures, Workspace& workspace) : failures_(failures), workspace_(workspace) {}

  Situations assume(Situations situations, NodeIndex node, const Condition& condition, bool holds = true) {
    using Kind = Condition::Kind;
    for (const Situation& situation : situations)
      workspace_.budget.spend(kWorkOfCase + situation.draft.size());
    if (condition.kind == Kind::Not) return assume(std::move(situations), node, condition.parts[0], !holds);
    if (condition.kind == (holds ? Kind::And : Kind::Or)) {
      for (const Condition& part : condition.parts)
        situations = assume(std::move(situations), node, part, holds);
      return situations;
    }
    if (condition.kind == (holds ? Kind::Or : Kind::And)) {
      Situations all;
      for (const Condition& part : condition.parts) append(all, assume(situations, node, part, holds));
      return all;
    }
    if (!holds && failures_ == Failures::BecomeDenials) {
      for (Situation& situation : situations) situation.denials.push_back({node, &condition});
      return situations;
    }
    if (condition.kind != Kind::Some || own_attribute(condition) != nullptr) {
      return with_label(std::move(situations), node, label_of(condition, holds));
    }
    if (!holds) throw Untranslatable("it asks for an element at which " + to_text(condition) + " fails");
    const Path& path = condition.pattern[0];
    NodeMap pins(path.steps.size(), kNoNode);
    pins[kOrigin] = path.absolute ? kOrigin : node;
    Situations all;
    for (const Situation& situation : situations) append(all, with_path(situation, path, pins));
    return all;
  }

  Situations with_path(const Situation& situation, const Path& path, const NodeMap& pins) {
    Draft steps(1);
    for (const Step& step : std::span(path.steps).subspan(1)) {
      steps.push_back({step.parent, step.edge, workspace_.labels.intern(step.names)});
    }
    Situations all;
    const auto add_conditions = [&](const Draft& draft, const NodeMap& places) {
      if (draft.size() > kMaxSteps) throw OutOfWork();
      workspace_.budget.spend(kWorkOfCase);
      Situations narrowed = {{draft, situation.denials}};
      for (StepId step = 0; step < path.steps.size(); ++step) {
        for (const Condition& condition : path.steps[step].conditions) {
          narrowed = assume(std::move(narrowed), places[step], condition);
        }
      }
      append(all, std::move(narrowed));
    };
    overlay(situation.draft, Tree(steps), pins, Coverage::EveryMatch, workspace_, add_conditions);
    return all;
  }

 private:
  LabelId label_of(const Condition& condition, bool holds) {
    Labels& labels = workspace_.labels;
    if (!holds) return labels.intern(Condition::negation(condition));
    return condition.kind == Condition::Kind::Name ? labels.intern(condition.names)
                                                   : labels.intern(condition);
  }

  Situations with_label(Situations situations, NodeIndex node, LabelId label) {
    Situations possible;
    for (Situation& situation : situations) {
      const auto both = workspace_.labels.meet(situation.draft[node].label, label, workspace_.budget);
      if (!both) continue;
      situation.draft[node].label = *both;
      possible.push_back(std::move(situation));
    }
    return possible;
  }

  Failures failures_;
  Workspace& workspace_;
};

class Translator {
 public:
  explicit Translator(Workspace& workspace)
      : workspace_(workspace),
        premises_(Assumer::Failures::BecomeDenials, workspace),
        conclusions_(Assumer::Failures::GoIntoLabels, workspace) {}

  ClauseForm translate(const Constraint& constraint) {
    switch (constraint.kind) {
      case Constraint::Kind::Exists:
        return exists(constraint.pattern);
      case Constraint::Kind::Forbid:
        return forbid(constraint.pattern);
      case Constraint::Kind::Each: {
        Pattern broken = constraint.pattern;
        for (Path& path : broken)
          path.steps[path.target].conditions.push_back(Condition::negation(constraint.require));
        return forbid(broken);
      }
      case Constraint::Kind::Forall:
        return forall(constraint);
      case Constraint::Kind::Any:
        return any(constraint.alternatives);
      case Constraint::Kind::Unique:
      case Constraint::Kind::Refer:
        break;
    }
    throw Untranslatable("it compares the values of different nodes");
  }

 private:
  ClauseForm exists(const Pattern& pattern) {
    const Condition wanted = normal_form(Condition::some(pattern), workspace_.budget);
    Cases cases(workspace_);
    for (const Situation& situation : conclusions_.assume(Situations(1), kOrigin, wanted)) {
      cases.add(situation.draft);
    }
    ClauseForm form(1);
    for (Extension& found : std::move(cases).take()) {
      form[0].push_back({TreeLiteral::Kind::Exists, std::move(found.tree)});
    }
    return form;
  }

  ClauseForm forbid(const Pattern& pattern) {
    const Condition unwanted = normal_form(Condition::some(pattern), workspace_.budget);
    return rule_out(premises_.assume(Situations(1), kOrigin, unwanted), nullptr, {});
  }

  ClauseForm forall(const Constraint& constraint) {
    const Path& small = constraint.pattern[0];
    Path then = constraint.then;
    NodeMap pins(then.steps.size(), kNoNode);
    for (StepId step = 0; step < small.steps.size(); ++step) {
      // On an empty draft, each step of the premise gets the node with its own index.
      pins[constraint.prefix[step]] = step;
      for (const Condition& known : small.steps[step].conditions) {
        std::erase_if(then.steps[constraint.prefix[step]].conditions,
                      [key = identity(known)](const Condition& again) { return identity(again) == key; });
      }
    }
    then = with_normal_conditions(std::move(then), workspace_.budget);
    const Condition premise = normal_form(Condition::some({small}), workspace_.budget);
    return rule_out(premises_.assume(Situations(1), kOrigin, premise), &then, pins);
  }

  /// That none of the situations occurs, except where it extends to `then`, if that is set.
  ClauseForm rule_out(const Situations& situations, const Path* then, const NodeMap& pins) {
    ClauseForm form;
    Cases forbidden(workspace_);
    for (const auto& [draft, denials] : situations) {
      Situations escapes = then != nullptr ? conclusions_.with_path({draft}, *then, pins) : Situations();
      for (const auto& [node, condition] : denials)
        append(escapes, conclusions_.assume({{draft}}, node, *condition));
      if (escapes.empty()) {
        forbidden.add(draft);
      } else {
        form.push_back({forall_literal(draft, escapes)});
      }
    }
    for (Extension& found : std::move(forbidden).take()) {
      form.push_back({{TreeLiteral::Kind::Forbid, std::move(found.tree)}});
    }
    return form;
  }

  TreeLiteral forall_literal(const Draft& premise, const Situations& conclusions) {
    Cases cases(workspace_);
    for (const Situation& conclusion : conclusions) cases.add(conclusion.draft, premise.size());
    NodeMap places;
    TreeLiteral literal{TreeLiteral::Kind::Forall, Tree(premise, &places), std::move(cases).take()};
    for (Extension& extension : literal.then) {
      extension.map = pins_between(places, extension.map, literal.pattern.size());
    }
    return literal;
  }

  ClauseForm any(const std::vector<Constraint>& alternatives) {
    ClauseForm form(1);
    for (const Constraint& alternative : alternatives) {
      ClauseForm product;
      for (const std::vector<TreeLiteral>& part : translate(alternative)) {
        for (std::vector<TreeLiteral> clause : form) {
          append(clause, part);
          workspace_.budget.spend(kWorkOfCase * clause.size());
          product.push_back(std::move(clause));
        }
      }
      form = std::move(product);
    }
    return form;
  }

  Workspace& workspace_;
  Assumer premises_;
  Assumer conclusions_;
};

}  // namespace

ClauseForm translate(const Constraint& constraint, Workspace& workspace) {
  return Translator(workspace).translate(constraint);
}

}  // namespace xmlspec::calculus
