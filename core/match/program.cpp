#include "core/match/program.hpp"

#include <algorithm>
#include <span>

#include "core/match/count_range.hpp"
#include "core/pattern/printer.hpp"

namespace xmlspec {

Program::Program() {
  using enum Test::Kind;
  intern({All});
  intern({Any});
}

TestId Program::junction(Test::Kind kind, const std::vector<TestId>& parts) {
  using enum Test::Kind;
  const TestId deciding = kind == All ? kFalse : kTrue;
  Test result{kind};
  for (const TestId part : parts) {
    if (part == deciding) return deciding;
    if (tests_[part].kind == kind) {
      std::ranges::copy(tests_[part].parts, std::back_inserter(result.parts));
    } else {
      result.parts.push_back(part);
    }
  }
  std::stable_partition(result.parts.begin(), result.parts.end(),
                        [&](TestId part) { return tests_[part].kind == Name; });
  return result.parts.size() == 1 ? result.parts[0] : intern(result);
}

TestId Program::negation(TestId test) {
  using enum Test::Kind;
  if (test == kTrue || test == kFalse) return test == kTrue ? kFalse : kTrue;
  return tests_[test].kind == Not ? tests_[test].inner : intern({.kind = Not, .inner = test});
}

std::vector<TestId> Program::conjuncts(TestId id) const {
  return tests_[id].kind == Test::Kind::All ? tests_[id].parts : std::vector{id};
}

std::optional<NameTestId> Program::demanded_name(TestId id) const {
  using enum Test::Kind;
  const Test& test = tests_[id];
  const Test& first = test.kind == All && !test.parts.empty() ? tests_[test.parts[0]] : test;
  return first.kind == Name ? std::optional(first.name) : std::nullopt;
}

TestId Program::name_test(const NameChoice& choice, NodeKind kind) {
  return intern({.kind = Test::Kind::Name, .name = names.add(choice, kind)});
}

TestId Program::name_test(const Step& step) {
  return name_test(step.names, step.attribute ? NodeKind::Attribute : NodeKind::Element);
}

TestId Program::value_test(const ValueTest& test) {
  constexpr std::size_t kLongList = 8;
  const auto [entry, added] = value_ids_.try_emplace(identity(test), values.size());
  if (added) {
    CompiledValueTest& value = values.emplace_back(CompiledValueTest{&test});
    value.is_text_list =
        test.kind == ValueTest::Kind::Compare && test.op == Comparison::Equal && !test.normalize &&
        std::ranges::all_of(test.literals, [](const Literal& literal) { return literal.index() == 0; });
    if (value.is_text_list && test.literals.size() >= kLongList) {
      for (const Literal& literal : test.literals) value.texts.insert(std::get<std::string>(literal));
    }
  }
  return intern({.kind = Test::Kind::Value, .index = entry->second});
}

/// `self::a or self::b or ...` becomes one name test.
TestId Program::alternatives(const Condition& condition) {
  NameChoice choice;
  std::vector<TestId> parts;
  for (const Condition& part : condition.parts) {
    if (part.kind == Condition::Kind::Name) {
      choice.insert(choice.end(), part.names.begin(), part.names.end());
    } else {
      parts.push_back(compile(part));
    }
  }
  if (!choice.empty()) parts.push_back(name_test(choice, NodeKind::Either));
  return any(parts);
}

TestId Program::compile(const Condition& condition) {
  switch (condition.kind) {
    case Condition::Kind::And: {
      std::vector<TestId> parts;
      parts.reserve(condition.parts.size());
      for (const Condition& part : condition.parts) parts.push_back(compile(part));
      return all(parts);
    }
    case Condition::Kind::Or:
      return alternatives(condition);
    case Condition::Kind::Not:
      return negation(compile(condition.parts[0]));
    case Condition::Kind::Name:
      return name_test(condition.names, NodeKind::Either);
    case Condition::Kind::Value:
      return value_test(condition.test);
    case Condition::Kind::Some:
      return matches(condition.pattern);
    case Condition::Kind::Count:
      break;
  }
  const SelectorId counted = selector(condition.pattern);
  std::vector<TestId> ranges;
  for (const CountRange& range : count_ranges(condition.op, condition.bound)) {
    ranges.push_back(all(
        {at_least(counted, range.from), range.below ? negation(at_least(counted, *range.below)) : kTrue}));
  }
  return any(ranges);
}

TestId Program::at_least(SelectorId selector, std::int64_t bound) {
  if (bound <= 0) return kTrue;
  const Selector& counted = selectors[selector];
  if (counted.absolute == kFalse && counted.self == kFalse && !counted.tangle && counted.chains.size() == 1) {
    const Selector::Chain& chain = counted.chains[0];
    if (chain.steps.size() == 1)
      return all({chain.origin, below(chain.steps[0].first, chain.steps[0].second, bound)});
  }
  return intern({.kind = Test::Kind::Count, .index = selector, .bound = static_cast<std::uint64_t>(bound)});
}

TestId Program::below(Edge edge, TestId label, std::uint64_t bound) {
  using enum Test::Kind;
  if (label == kFalse) return kFalse;
  if (edge == Edge::Descendant) return intern({.kind = Descendant, .inner = label, .bound = bound});
  const std::optional<NameTestId> name = demanded_name(label);
  if (!name) {  // a union of steps, which `selector` merges only if they are elements
    return intern(
        {.kind = Child, .name = names.add({NameTest{}}, NodeKind::Element), .inner = label, .bound = bound});
  }
  std::vector<TestId> rest = conjuncts(label);
  rest.erase(rest.begin());
  return intern({.kind = names.is_attribute(*name) ? Attribute : Child,
                 .name = *name,
                 .inner = all(rest),
                 .bound = bound});
}

TestId Program::lands(const Shape::Part& part) {
  if (part.name_only) return name_test(*part.step);
  std::vector<TestId> parts;
  if (const Step* step = part.step; step != nullptr) {
    if (!step->names.empty()) parts.push_back(name_test(*step));
    for (const Condition& condition : step->conditions) parts.push_back(compile(condition));
  }
  for (const Shape& shape : part.sides) parts.push_back(side(shape));
  if (part.falls_short) parts.push_back(negation(extends(part)));
  return all(parts);
}

TestId Program::extends(const Shape::Part& part) {
  if (part.extended == nullptr) return kTrue;
  std::vector<TestId> parts;
  for (const Condition& condition : part.extended->conditions) parts.push_back(compile(condition));
  for (const Shape& shape : part.added_sides) parts.push_back(side(shape));
  return all(parts);
}

TestId Program::side(const Shape& shape) {
  using enum Test::Kind;
  if (!shape.is_star()) return intern({.kind = Tangled, .index = tangle({shape}, kTrue)});
  Test star{Distinct};
  for (const Shape::Part& leaf : std::span(shape.parts).subspan(1)) {
    star.parts.push_back(below(leaf.edge, lands(leaf), leaf.copies));
  }
  if (std::ranges::count(star.parts, kFalse) > 0) return kFalse;
  return star.parts.size() == 1 ? star.parts[0] : intern(star);
}

std::uint32_t Program::tangle(std::vector<Shape> shapes, TestId at_target) {
  std::vector<std::vector<Tangle::PartTests>> tests;
  for (const Shape& shape : shapes) {
    tests.emplace_back();
    for (const Shape::Part& part : shape.parts) {
      tests.back().push_back({lands(part), part.falls_short ? kTrue : extends(part)});
    }
    TestId& target = tests.back()[shape.target].lands;
    target = all({target, at_target});
  }
  Placements placements(shapes);
  tangles.push_back({std::move(shapes), std::move(tests), std::move(placements)});
  return static_cast<std::uint32_t>(tangles.size() - 1);
}

TestId Program::matches(const Pattern& pattern) {
  std::vector<TestId> paths;
  for (const Path& path : pattern) {
    const TestId test = lands(shape_of(path, Path::kOrigin).parts[0]);
    paths.push_back(path.absolute ? intern({.kind = Test::Kind::Anywhere, .inner = test}) : test);
  }
  return any(paths);
}

TestId Program::selects(Shape shape, TestId extra) {
  using enum Test::Kind;
  if (!shape.is_chain() || shape.has_new_parts()) {
    const Step& target = *shape.parts[shape.target].step;
    const TestId name = name_test(target);
    return all({name, extra, intern({.kind = Picked, .index = tangle({std::move(shape)}, kTrue)})});
  }
  TestId above = intern({IsTop});
  for (StepId id = 1; id < shape.parts.size(); ++id) {
    const Shape::Part& part = shape.parts[id];
    const bool anywhere = id == 1 && part.edge == Edge::Descendant;
    const TestId link =
        anywhere ? kTrue : intern({.kind = part.edge == Edge::Child ? Parent : Ancestor, .inner = above});
    above = all({link, lands(part)});
  }
  return all({above, extra});
}

SelectorId Program::selector(const Pattern& pattern) {
  std::vector<TestId> absolute;
  std::vector<TestId> self;
  std::vector<Shape> shapes;
  for (const Path& path : pattern) {
    Shape shape = shape_of(path, path.target);
    if (path.absolute) {
      absolute.push_back(selects(std::move(shape)));
    } else if (path.target == Path::kOrigin) {
      self.push_back(lands(shape.parts[0]));
    } else {
      shapes.push_back(std::move(shape));
    }
  }
  Selector result{.absolute = any(absolute)};
  const TestId not_yet_selected = negation(result.absolute);
  result.self = all({any(self), not_yet_selected});

  const bool all_chains = std::ranges::all_of(shapes, &Shape::is_chain);
  for (const Shape& shape : std::span(shapes).first(all_chains ? shapes.size() : 0)) {
    Selector::Chain chain{lands(shape.parts[0])};
    for (const Shape::Part& part : std::span(shape.parts).subspan(1))
      chain.steps.emplace_back(part.edge, lands(part));
    auto& [edge, label] = chain.steps.back();
    label = all({label, not_yet_selected});
    Selector::Chain* last = result.chains.empty() ? nullptr : &result.chains.back();
    const bool elements =
        std::ranges::none_of(pattern, [](const Path& path) { return path.steps[path.target].attribute; });
    if (last != nullptr && elements && last->origin == chain.origin && last->steps.size() == 1 &&
        chain.steps.size() == 1 && last->steps[0].first == edge) {
      last->steps[0].second = any({last->steps[0].second, label});
    } else {
      result.chains.push_back(std::move(chain));
    }
  }
  // Walking `//` from every context would be quadratic on a deep document.
  const bool one_step = result.chains.size() == 1 && result.chains[0].steps.size() == 1;
  const bool walks_far = !one_step && std::ranges::any_of(shapes, [](const Shape& shape) {
    return std::ranges::count(shape.parts, Edge::Descendant, &Shape::Part::edge) > 0;
  });
  if (!all_chains || (walks_far && std::ranges::all_of(shapes, Placements::has_room_for)))
    result.tangle = tangle(std::move(shapes), not_yet_selected);
  selectors.push_back(std::move(result));
  return static_cast<SelectorId>(selectors.size() - 1);
}

}  // namespace xmlspec
