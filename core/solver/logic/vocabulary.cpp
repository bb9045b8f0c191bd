#include "core/solver/logic/vocabulary.hpp"

#include <algorithm>

#include "core/support/interner.hpp"

namespace xmlspec {
namespace {

template <class Taken>
std::string fresh_word(const std::string& stem, std::size_t number, const Taken& taken) {
  std::string word = number == 0 ? stem : stem + std::to_string(number + 1);
  while (taken.contains(word)) word += '_';
  return word;
}

bool may_select_attributes(const Pattern& pattern) {
  return std::ranges::any_of(pattern, [](const Path& path) { return path.steps[path.target].attribute; });
}

}  // namespace

Vocabulary::Vocabulary(const std::vector<const Constraint*>& constraints) {
  for (const Constraint* constraint : constraints) scan(*constraint);
  for (const std::string& uri : open_uris_) {
    for (const std::string& local : open_locals_) slot_ids_.try_emplace({uri, local});
  }
  std::erase_if(slot_ids_, [](const auto& entry) {
    const auto& [uri, local] = entry.first;
    return !is_usable_uri(uri) || (uri.empty() && local == "xmlns");
  });
  for (auto& [name, id] : slot_ids_) {
    id = static_cast<std::uint32_t>(slots_.size());
    slots_.push_back({name.first, name.second, prefix(name.first), true});
  }
}

bool Vocabulary::is_usable_uri(const std::string& uri) {
  return uri != "http://www.w3.org/2000/xmlns/";
}

std::vector<std::uint32_t> Vocabulary::slots_of(const NameChoice& names) const {
  std::vector<std::uint32_t> found;
  for (const NameTest& name : names) {
    if (name.uri && name.local) {
      if (const auto slot = slot_ids_.find({*name.uri, *name.local}); slot != slot_ids_.end())
        found.push_back(slot->second);
      continue;
    }
    for (const auto& [key, id] : slot_ids_) {
      if (accepts({name}, key.first, key.second)) found.push_back(id);
    }
  }
  sort_unique(found);
  return found;
}

std::string Vocabulary::prefix(const std::string& uri) const {
  const auto found = prefixes_.find(uri);
  return found == prefixes_.end() || uri.empty() ? "" : found->second;
}

std::string Vocabulary::fresh_local(std::size_t number) const {
  return fresh_word("other", number, locals_);
}

std::string Vocabulary::fresh_uri(std::size_t number) const {
  return fresh_word("urn:other", number, prefixes_);
}

void Vocabulary::scan(const Constraint& constraint) {
  const bool on_attribute = may_select_attributes(constraint.pattern);
  scan(constraint.pattern, false);
  scan(constraint.require, on_attribute);
  scan(constraint.then, false);
  scan(constraint.nodes, on_attribute);
  scan(constraint.targets, on_attribute);
  for (const Pattern& key : constraint.keys)
    scan(key, on_attribute || may_select_attributes(constraint.nodes));
  for (const Constraint& alternative : constraint.alternatives) scan(alternative);
}

void Vocabulary::scan(const Pattern& pattern, bool from_attribute) {
  for (const Path& path : pattern) scan(path, from_attribute);
}

void Vocabulary::scan(const Path& path, bool from_attribute) {
  for (const Step& step : path.steps) {
    scan(step.names, step.attribute);
    for (const Condition& condition : step.conditions)
      scan(condition, step.names.empty() ? from_attribute : step.attribute);
  }
}

void Vocabulary::scan(const Condition& condition, bool on_attribute) {
  scan(condition.names, on_attribute);
  scan(condition.pattern, on_attribute);
  for (const Condition& part : condition.parts) scan(part, on_attribute);
}

void Vocabulary::scan(const NameChoice& names, bool attribute) {
  for (const NameTest& name : names) {
    if (name.local) locals_.insert(*name.local);
    if (name.uri) prefixes_.try_emplace(*name.uri, name.prefix);
    if (!attribute && name.local) element_locals_.insert(*name.local);
    if (!attribute) continue;
    if (name.uri && name.local) {
      slot_ids_.try_emplace({*name.uri, *name.local});
    } else if (name.local) {
      open_locals_.insert(*name.local);
      slot_ids_.try_emplace({"", *name.local});  // so that examples can do without a namespace
    } else if (name.uri) {
      open_uris_.insert(*name.uri);
    } else {
      any_attribute_ = true;
    }
  }
}

}  // namespace xmlspec
