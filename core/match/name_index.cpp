#include "core/match/name_index.hpp"

#include "core/pattern/printer.hpp"
#include "core/support/interner.hpp"

namespace xmlspec {

bool NameIndex::passes(const Test& test, const Name& name) {
  return test.kind != (name.attribute ? NodeKind::Element : NodeKind::Attribute) && !name.local.empty() &&
         accepts(test.names, name.uri, name.local);
}

NameTestId NameIndex::add(const NameChoice& names, NodeKind kind) {
  const auto [entry, added] = test_ids_.try_emplace({identity(names), kind}, tests_.size());
  if (!added) return entry->second;
  tests_.push_back({names, kind});
  for (const NameTest& name : names) {
    if (name.local) locals_.try_emplace(*name.local, locals_.size() + 1);
    if (name.uri) uris_.try_emplace(*name.uri, uris_.size() + 1);
  }
  for (auto& [key, known] : classes_) known.passes.push_back(passes(tests_.back(), known.example) ? 1 : 0);
  return entry->second;
}

const NameIndex::NameClass& NameIndex::classify(const Name& name) {
  const auto number = [](const auto& known, const std::string& text) {
    const auto found = known.find(text);
    return found == known.end() ? 0 : found->second;
  };
  const std::uint32_t kind = name.local.empty() ? 0 : name.attribute ? 1 : 2;
  const auto [entry, added] =
      classes_.try_emplace(pair_key(number(locals_, name.local), number(uris_, name.uri) * 3 + kind));
  NameClass& result = entry->second;
  if (added) {
    result = {static_cast<std::uint32_t>(classes_.size() - 1), name};
    for (const Test& test : tests_) result.passes.push_back(passes(test, name) ? 1 : 0);
  }
  return result;
}

}  // namespace xmlspec
