#include "core/match/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::size_t kLongestKeyShown = 60;

/// Whether a scope selects everything that a scope inside it does, as with `.//a`.
bool covers_inner_scopes(const Pattern& pattern) {
  return std::ranges::all_of(pattern, [](const Path& path) {
    const Step& origin = path.steps[Path::kOrigin];
    return path.absolute || (path.target != Path::kOrigin && origin.conditions.empty() &&
                             origin.children.size() == 1 && path.steps[1].edge == Edge::Descendant);
  });
}

std::string node_name(const Document& document, NodeId node) {
  return fmt::format(fmt::runtime(document.is_attribute(node) ? "@{}" : "<{}>"),
                     document.name(node).qualified());
}

}  // namespace

KeyCheck::KeyCheck(const Constraint& constraint, Program& program)
    : constraint_(constraint),
      nodes_(program.selector(constraint.nodes)),
      targets_(program.selector(constraint.targets)) {
  for (const Path& path : constraint.pattern) scopes_.push_back(program.selects(shape_of(path, path.target)));
  for (const Pattern& key : constraint.keys) keys_.push_back(program.selector(key));
}

std::vector<NodeId> KeyCheck::scopes(Matcher& matcher) const {
  if (scopes_.empty()) return {Document::kTop};
  std::vector<NodeId> nodes;
  for (const TestId scope : scopes_) std::ranges::copy(matcher.passing(scope), std::back_inserter(nodes));
  sort_unique(nodes);
  const auto absolute = [](const Pattern& pattern) { return std::ranges::all_of(pattern, &Path::absolute); };
  if (absolute(constraint_.nodes) && absolute(constraint_.targets))
    nodes.resize(std::min<std::size_t>(nodes.size(), 1));
  // An inner scope then finds no fault that the outer one misses.
  if (covers_inner_scopes(constraint_.nodes) && absolute(constraint_.targets)) {
    NodeId covered = 0;
    std::erase_if(nodes, [&](NodeId scope) {
      if (scope < covered) return true;
      covered = matcher.document().end(scope);
      return false;
    });
  }
  return nodes;
}

void KeyCheck::find_repeats(Matcher& matcher, std::vector<Fault>& faults) const {
  std::vector<std::string_view> values;
  for (const NodeId scope : scopes(matcher)) {
    std::unordered_map<std::string, NodeId> first_with_key;
    for (const NodeId node : matcher.select(nodes_, scope)) {
      // XML has no NUL or U+0001, so they can end a value and a list.
      std::string key;
      for (const SelectorId part : keys_) {
        values.clear();
        for (const NodeId holder : matcher.select(part, node))
          values.push_back(matcher.document().value(holder));
        std::ranges::sort(values);
        for (const std::string_view value : values) key.append(value).push_back('\0');
        key.push_back('\1');
      }
      if (key.size() == constraint_.keys.size()) continue;
      const auto [first, added] = first_with_key.try_emplace(std::move(key), node);
      if (!added) faults.push_back({node, first->second, scope});
    }
  }
}

void KeyCheck::find_dangling(Matcher& matcher, std::vector<Fault>& faults) const {
  const Document& document = matcher.document();
  const bool same_targets = std::ranges::all_of(constraint_.targets, &Path::absolute);
  std::optional<std::unordered_set<std::string_view>> known;
  for (const NodeId scope : scopes(matcher)) {
    if (!same_targets) known.reset();
    for (const NodeId node : matcher.select(nodes_, scope)) {
      if (!known) {
        known.emplace();
        for (const NodeId target : matcher.select(targets_, scope)) known->insert(document.value(target));
      }
      if (!known->contains(document.value(node))) faults.push_back({.node = node, .scope = scope});
    }
  }
}

std::vector<Fault> KeyCheck::faults(Matcher& matcher) const {
  std::vector<Fault> found;
  if (constraint_.kind == Constraint::Kind::Unique) {
    find_repeats(matcher, found);
  } else {
    find_dangling(matcher, found);
  }
  std::ranges::stable_sort(found, {}, &Fault::node);
  const auto same_node = [](const Fault& a, const Fault& b) { return a.node == b.node; };
  found.erase(std::unique(found.begin(), found.end(), same_node), found.end());
  return found;
}

std::uint64_t KeyCheck::count_nodes(Matcher& matcher) const {
  std::uint64_t total = 0;
  for (const NodeId scope : scopes(matcher)) total += matcher.count(nodes_, scope);
  return total;
}

std::vector<NodeId> KeyCheck::related_nodes(Matcher& matcher, const Fault& fault) const {
  std::vector<NodeId> nodes = matcher.select(targets_, fault.scope);
  for (const SelectorId key : keys_) {
    std::ranges::copy(matcher.select(key, fault.node), std::back_inserter(nodes));
  }
  return nodes;
}

std::string KeyCheck::explain(Matcher& matcher, const Fault& fault) const {
  const Document& document = matcher.document();
  const auto quoted = [&](NodeId node) {
    return fmt::format("'{}'", clip(document.value(node), kLongestKeyShown));
  };
  if (constraint_.kind == Constraint::Kind::Refer) {
    return fmt::format("{} refers to {}, but no {} has that value", node_name(document, fault.node),
                       quoted(fault.node), to_text(constraint_.targets));
  }
  std::vector<std::string> parts;
  for (std::size_t key = 0; key < constraint_.keys.size(); ++key) {
    const std::vector<NodeId> holders = matcher.select(keys_[key], fault.node);
    if (holders.empty()) continue;
    parts.push_back(fmt::format("{} {}{}",
                                holders[0] == fault.node ? "value" : to_text(constraint_.keys[key]),
                                quoted(holders[0]), holders.size() > 1 ? ", …" : ""));
  }
  return fmt::format("{} repeats the {} of an earlier one", node_name(document, fault.node),
                     join_words(parts, "and"));
}

}  // namespace xmlspec
