#include "core/solver/logic/lowering.hpp"

#include <algorithm>
#include <span>

#include "core/match/count_range.hpp"
#include "core/pattern/printer.hpp"
#include "core/solver/logic/extension.hpp"

namespace xmlspec {
namespace {

using FormulaKind = Formulas::Kind;
constexpr std::uint32_t kOnElement = Formulas::kElementValue;

/// A mark travels inside patterns as `self::#N`, which no schema can write.
constexpr char kMarkSign = '#';

}  // namespace

Lowering::Lowering(const Vocabulary& vocabulary, Formulas& formulas, Budget& budget)
    : vocabulary_(vocabulary),
      formulas_(formulas),
      budget_(budget),
      is_element_(vocabulary.has_other_attributes() ? -formulas.atom(FormulaKind::IsAttribute)
                                                    : Formulas::kTrue) {}

Formula Lowering::lower(const Constraint& constraint, bool holds) {
  may_guess_ = false;
  return outcome(constraint, holds);
}

std::pair<Formula, bool> Lowering::guess(const Constraint& constraint, bool holds) {
  may_guess_ = true;
  guessed_ = false;
  const Formula formula = outcome(constraint, holds);
  return {formula, guessed_};
}

Formula Lowering::outcome(const Constraint& constraint, bool holds) {
  definitions_.clear();
  if (constraint.kind == Constraint::Kind::Unique || constraint.kind == Constraint::Kind::Refer) {
    const Formula sign = keys_outcome(constraint, holds);
    return formulas_.all({sign, formulas_.all(definitions_)});
  }
  if (constraint.kind != Constraint::Kind::Any) {
    // Only `forall` builds formulas that equal ones would not share.
    const std::string key = constraint.kind == Constraint::Kind::Forall ? identity(constraint) : "";
    const auto known = lowered_.find(key);
    const Formula broken = known != lowered_.end() ? known->second.first : violated(constraint);
    const Formula definitions = known != lowered_.end() ? known->second.second : formulas_.all(definitions_);
    if (!key.empty() && !(may_guess_ && guessed_)) lowered_.try_emplace(key, broken, definitions);
    return formulas_.all({holds ? -broken : broken, definitions});
  }
  std::vector<Formula> parts;
  parts.reserve(constraint.alternatives.size());
  for (const Constraint& alternative : constraint.alternatives) parts.push_back(outcome(alternative, holds));
  return holds ? formulas_.any(parts) : formulas_.all(parts);
}

Formula Lowering::violated(const Constraint& constraint) {
  if (constraint.kind == Constraint::Kind::Each)
    return somewhere(constraint.pattern, Condition::negation(constraint.require));
  std::vector<Formula> ways;
  if (constraint.kind == Constraint::Kind::Forall) {
    for (const Shape& shape : violation_shapes(constraint, Path::kOrigin)) ways.push_back(matches(shape));
    return formulas_.any(ways);
  }
  for (const Path& path : constraint.pattern) ways.push_back(matches(shape_of(path, Path::kOrigin)));
  return constraint.kind == Constraint::Kind::Exists ? -formulas_.any(ways) : formulas_.any(ways);
}

/// Formulas cannot compare two values, so this keeps only what follows about the nodes being there.
Formula Lowering::keys_outcome(const Constraint& constraint, bool holds) {
  Condition sign = Condition::some(constraint.nodes);
  if (constraint.kind == Constraint::Kind::Unique) {
    if (holds) return Formulas::kTrue;
    std::vector<Condition> keys;
    keys.reserve(constraint.keys.size());
    for (const Pattern& key : constraint.keys) keys.push_back(Condition::some(key));
    sign = {.kind = Condition::Kind::Count,
            .pattern = with_condition(constraint.nodes, Condition::any(std::move(keys))),
            .op = Comparison::GreaterEqual,
            .bound = 2};
  } else if (holds) {
    sign = Condition::all({sign, Condition::negation(Condition::some(constraint.targets))});
  }
  const Formula seen =
      constraint.pattern.empty() ? condition(sign, kOnElement) : somewhere(constraint.pattern, sign);
  return holds ? -seen : seen;
}

Formula Lowering::somewhere(Pattern pattern, const Condition& at_target) {
  return condition(Condition::some(with_condition(std::move(pattern), at_target)), kOnElement);
}

Formula Lowering::matches(const Shape& absolute) {
  // The origin of an absolute path has one step below it, which is a side unless it has new parts.
  const Shape& shape = absolute.has_new_parts() ? absolute : absolute.parts[0].sides[0];
  const Shape::Part& first = shape.parts[1];
  const FormulaKind where = first.edge == Edge::Child ? FormulaKind::AtRoot : FormulaKind::Anywhere;
  if (first.step->attribute) return formulas_.global(where, has_attribute(first, Edge::Child));
  if (!shape.has_new_parts()) return formulas_.global(where, label(first, kOnElement));
  std::vector<Formula> extends;
  extends.reserve(shape.parts.size());
  for (const Shape::Part& part : shape.parts) extends.push_back(extension(part));
  Embedding parts = embedding(shape);
  return formulas_.global(where, Extension(parts, std::move(extends), formulas_, budget_).fails_here());
}

Formula Lowering::name(const NameChoice& names, Subject subject) {
  if (const auto& local = names[0].local; local && local->starts_with(kMarkSign)) {
    return formulas_.name(FormulaKind::Mark, *local + ' ' + std::to_string(subject));
  }
  if (subject >= Formulas::kFirstSlot) {
    const Name& slot = vocabulary_.slots()[subject - Formulas::kFirstSlot];
    return accepts(names, slot.uri, slot.local) ? Formulas::kTrue : Formulas::kFalse;
  }
  const bool element = subject == kOnElement;
  std::vector<Formula> ways;
  for (const NameTest& test : names) {
    if ((test.uri && !Vocabulary::is_usable_uri(*test.uri)) || (!element && test.uri && test.local)) continue;
    ways.push_back(formulas_.all(
        {test.local ? formulas_.name(element ? FormulaKind::Local : FormulaKind::AttributeLocal, *test.local)
                    : Formulas::kTrue,
         test.uri ? formulas_.name(element ? FormulaKind::Uri : FormulaKind::AttributeUri, *test.uri)
                  : Formulas::kTrue}));
  }
  return formulas_.any(ways);
}

Formula Lowering::condition(const Condition& condition, Subject subject) {
  std::vector<Formula> parts;
  parts.reserve(condition.parts.size());
  for (const Condition& part : condition.parts) parts.push_back(this->condition(part, subject));
  switch (condition.kind) {
    case Condition::Kind::And:
      return formulas_.all(parts);
    case Condition::Kind::Or:
      break;
    case Condition::Kind::Not:
      return -parts[0];
    case Condition::Kind::Name:
      return name(condition.names, subject);
    case Condition::Kind::Value:
      return formulas_.value(subject, condition.test);
    case Condition::Kind::Some:
      for (const Path& path : condition.pattern) {
        const Shape shape = shape_of(path, Path::kOrigin);
        parts.push_back(path.absolute ? matches(shape) : label(shape.parts[0], subject));
      }
      break;
    case Condition::Kind::Count: {
      const Threshold at_least = counter(condition.pattern, subject);
      for (const CountRange& range : count_ranges(condition.op, condition.bound)) {
        parts.push_back(
            formulas_.all({at_least(range.from), range.below ? -at_least(*range.below) : Formulas::kTrue}));
      }
      break;
    }
  }
  return formulas_.any(parts);
}

Formula Lowering::label(const Shape::Part& part, Subject subject) {
  if (subject != kOnElement && !part.sides.empty()) return Formulas::kFalse;
  std::vector<Formula> parts;
  if (const Step* step = part.step; step != nullptr) {
    if (!step->names.empty()) {
      parts = {subject == Formulas::kOtherAttributeValue ? -is_element_
               : subject == kOnElement                   ? is_element_
                                                         : Formulas::kTrue,
               name(step->names, subject)};
      if (formulas_.all(parts) == Formulas::kFalse) return Formulas::kFalse;
    }
    for (const Condition& own : step->conditions) parts.push_back(condition(own, subject));
  }
  for (const Shape& shape : part.sides) parts.push_back(side(shape));
  if (part.falls_short) parts.push_back(-extension(part));
  return formulas_.all(parts);
}

Formula Lowering::extension(const Shape::Part& part) {
  if (part.extended == nullptr) return Formulas::kTrue;
  std::vector<Formula> parts;
  for (const Condition& own : part.extended->conditions) parts.push_back(condition(own, kOnElement));
  for (const Shape& shape : part.added_sides) parts.push_back(side(shape));
  return formulas_.all(parts);
}

/// Each step gets nodes that no step before it could take, the most demanding first.
Formula Lowering::guess_star(const Shape& shape) {
  guessed_ = true;
  std::vector<Wish> wishes;
  for (const Shape::Part& leaf : std::span(shape.parts).subspan(1))
    wishes.push_back({label(leaf, kOnElement), leaf.edge, leaf.copies});
  std::ranges::stable_sort(wishes, std::greater(),
                           [&](const Wish& wish) { return formulas_.cost(wish.label); });
  std::vector<Formula> counts;
  Formula untaken = Formulas::kTrue;
  for (const Wish& wish : wishes) {
    budget_.deadline().check();
    const Formula own = formulas_.all({wish.label, untaken});
    counts.push_back(
        formulas_.sum(formulas_.tally(own, wish.edge == Edge::Child ? Formulas::kFalse : own), wish.copies));
    untaken = formulas_.all({untaken, -wish.label});
  }
  return formulas_.all(counts);
}

Formula Lowering::side(const Shape& shape) {
  constexpr std::size_t kWideStar = 8;
  if (may_guess_ && shape.is_star() && shape.parts.size() > kWideStar) return guess_star(shape);
  const Shape::Part& first = shape.parts[1];
  if (first.step->attribute) return has_attribute(first, first.edge);
  Embedding parts = embedding(shape);
  return parts.in_forest(parts.children(Path::kOrigin));
}

std::map<std::uint32_t, Formula> Lowering::filled_slots(const Shape::Part& part) {
  std::map<std::uint32_t, Formula> filled;
  if (part.step == nullptr || !part.step->attribute) return filled;
  for (const std::uint32_t slot : vocabulary_.slots_of(part.step->names)) {
    filled[slot] =
        formulas_.all({formulas_.atom(FormulaKind::Slot, slot), label(part, Formulas::kFirstSlot + slot)});
  }
  return filled;
}

Formula Lowering::has_attribute(const Shape::Part& part, Edge edge) {
  std::vector<Formula> ways = {
      formulas_.sum(formulas_.tally(label(part, Formulas::kOtherAttributeValue)), 1)};
  for (const auto& entry : filled_slots(part)) ways.push_back(entry.second);
  return edge == Edge::Child ? formulas_.any(ways) : formulas_.here_or_below(formulas_.any(ways));
}

Embedding Lowering::embedding(const Shape& shape, Subject origin) {
  std::vector<Formula> labels = {label(shape.parts[0], origin)};
  for (const Shape::Part& part : std::span(shape.parts).subspan(1)) {
    labels.push_back(label(part, part.step->attribute ? Formulas::kOtherAttributeValue : kOnElement));
  }
  return {shape, std::move(labels), formulas_, budget_};
}

Lowering::Threshold Lowering::counter(const Pattern& pattern, Subject subject) {
  Pattern absolute;
  Pattern relative;
  for (const Path& path : pattern) {
    if (path.absolute || subject == kOnElement || path.target == Path::kOrigin)
      (path.absolute ? absolute : relative).push_back(path);
  }
  if (!absolute.empty() && !relative.empty()) return mixed_counter(absolute, std::move(relative), subject);

  std::deque<Shape> shapes;
  std::deque<Counting::Member> members;
  for (const Path& path : absolute.empty() ? relative : absolute) {
    const Shape& shape = shapes.emplace_back(shape_of(path, path.target));
    members.push_back(
        {embedding(shape, path.absolute ? kOnElement : subject), filled_slots(shape.parts[shape.target])});
  }
  Counting counting(std::move(members), formulas_, budget_);
  if (absolute.empty()) {
    return [this, weight = counting.from_here()](std::int64_t bound) {
      return formulas_.at_least(weight, bound);
    };
  }
  return [this, weight = counting.from_above_root()](std::int64_t bound) {
    return formulas_.global(FormulaKind::AtRoot, formulas_.at_least(weight, bound));
  };
}

/// Adds the count of the absolute paths to that of the nodes which only the relative ones select.
/// A formula cannot look up to see whether an absolute path selects its node, so those nodes carry a
/// mark: all of them do, and no more nodes do than they, as far as the bound can tell.
Lowering::Threshold Lowering::mixed_counter(const Pattern& absolute, Pattern relative, Subject subject) {
  const Condition mark{.kind = Condition::Kind::Name,
                       .names = {{.local = kMarkSign + std::to_string(marks_++)}}};
  Pattern marked;
  for (const Path& path : absolute) {
    const Step& rival = path.steps[path.target];
    const Step step{
        .edge = Edge::Descendant, .attribute = rival.attribute, .names = rival.names, .conditions = {mark}};
    marked.push_back({.absolute = true, .steps = std::vector<Step>(1)});
    marked.back().target = marked.back().add(Path::kOrigin, step);
    for (Path& own : relative) {
      Step& target = own.steps[own.target];
      if (rival.attribute != (own.target == Path::kOrigin ? subject != kOnElement : target.attribute))
        continue;
      target.conditions.push_back(
          Condition::negation(Condition::all({{.kind = Condition::Kind::Name, .names = rival.names}, mark})));
    }
  }
  definitions_.push_back(-somewhere(absolute, Condition::negation(mark)));
  return [this, everywhere = counter(absolute, subject), with_mark = counter(marked, subject),
          here = counter(relative, subject)](std::int64_t bound) {
    constexpr std::int64_t kLargeBound = 50;
    if (may_guess_ && bound > kLargeBound) {
      guessed_ = true;
      return formulas_.any({here(bound), everywhere(bound)});
    }
    std::vector<Formula> ways = {here(bound)};
    for (std::int64_t share = 1; share <= bound; ++share) {
      budget_.step();
      definitions_.push_back(formulas_.any({-with_mark(share), everywhere(share)}));
      ways.push_back(formulas_.all({everywhere(share), here(bound - share)}));
    }
    return formulas_.any(ways);
  };
}

}  // namespace xmlspec
