#include "core/match/triggers.hpp"

#include <algorithm>

namespace xmlspec {

bool Triggers::take_key(TestId test, Trigger& trigger) const {
  const Test& outer = program_[test];
  const bool held =
      (outer.kind == Test::Kind::Child || outer.kind == Test::Kind::Attribute) && outer.bound == 1;
  const Test& value = held ? program_[outer.inner] : outer;
  if (value.kind != Test::Kind::Value || !program_.values[value.index].is_text_list) return false;
  trigger.key = program_.values[value.index].test;
  if (held) trigger.key_holder = outer.name;
  return true;
}

void Triggers::add(std::uint32_t number, TestId test) {
  const std::optional<NameTestId> name = program_.demanded_name(test);
  if (!name) return;  // only a test that is always false has lost its name
  std::vector<TestId> rest = program_.conjuncts(test);
  Trigger trigger{.name = *name};
  if (program_.names.names(*name) == NameChoice{NameTest{}}) {
    for (const TestId part : rest) {
      const Test& link = program_[part];
      if (const auto parent =
              link.kind == Test::Kind::Parent ? program_.demanded_name(link.inner) : std::nullopt) {
        triggers_.push_back({.check = {number, test}, .name = *parent, .name_is_parents = true});
        return;
      }
    }
  }
  rest.erase(rest.begin());
  const auto keyed = std::ranges::find_if(rest, [&](TestId part) { return take_key(part, trigger); });
  if (keyed != rest.end()) rest.erase(keyed);
  trigger.check = {number, program_.all(rest)};
  triggers_.push_back(trigger);
}

const Triggers::Plan& Triggers::plan(const NameIndex::NameClass& name_class) {
  if (name_class.id >= plans_.size()) plans_.resize(name_class.id + 1);
  Plan& result = plans_[name_class.id];
  if (result.ready) return result;
  result.ready = true;
  for (const Trigger& trigger : triggers_) {
    if (name_class.passes[trigger.name] == 0) continue;
    if (trigger.key == nullptr) {
      (trigger.name_is_parents ? result.for_children : result.own).push_back(trigger.check);
      continue;
    }
    auto keyed = std::ranges::find(result.keyed, trigger.key_holder, &KeyedChecks::holder);
    if (keyed == result.keyed.end()) keyed = result.keyed.insert(keyed, {trigger.key_holder});
    for (const Literal& text : trigger.key->literals)
      keyed->by_text[std::get<std::string>(text)].push_back(trigger.check);
  }
  return result;
}

void Triggers::apply(const Plan& plan, Matcher& matcher, NodeId node, std::vector<Hit>& hits) {
  const Document& document = matcher.document();
  const auto check = [&](const std::vector<Check>& checks, NodeId at) {
    for (const auto [number, test] : checks) {
      if (matcher.holds(test, at)) hits.emplace_back(number, at);
    }
  };
  check(plan.own, node);
  for (const KeyedChecks& keyed : plan.keyed) {
    const std::vector<Check>* first = nullptr;
    std::vector<const std::vector<Check>*> others;
    const auto look_up = [&](NodeId holder) {
      const auto found = keyed.by_text.find(document.value(holder));
      if (found == keyed.by_text.end() || &found->second == first) return;
      if (first == nullptr) {
        first = &found->second;
      } else {
        others.push_back(&found->second);
      }
    };
    if (!keyed.holder) look_up(node);
    for (NodeId child = node + 1; keyed.holder && child < document.end(node); child = document.end(child)) {
      if (matcher.has_name(*keyed.holder, child)) look_up(child);
    }
    if (first != nullptr) check(*first, node);
    // Many children may have the same value, and each list of checks must run once to stay linear.
    sort_unique(others);
    for (const std::vector<Check>* checks : others) check(*checks, node);
  }
  if (plan.for_children.empty()) return;
  for (NodeId child = node + 1; child < document.end(node); child = document.end(child))
    check(plan.for_children, child);
}

std::vector<Triggers::Hit> Triggers::run(Matcher& matcher) {
  const Document& document = matcher.document();
  plan_of_name_.clear();
  for (NameId name = 0; name < document.names().size(); ++name) {
    const Plan& work = plan(matcher.class_of_name(name));
    const bool idle = work.own.empty() && work.keyed.empty() && work.for_children.empty();
    plan_of_name_.push_back(idle ? nullptr : &work);
  }
  std::vector<Hit> hits;
  for (NodeId node = Document::kRoot, size = document.size(); node < size; ++node) {
    if (const Plan* work = plan_of_name_[document.name_id(node)]) apply(*work, matcher, node, hits);
  }
  sort_unique(hits);
  return hits;
}

}  // namespace xmlspec
