#include "core/calculus/literal_pool.hpp"

#include <algorithm>
#include <utility>

#include "core/calculus/draft.hpp"
#include "core/calculus/monomorphism.hpp"

namespace xmlspec::calculus {
namespace {

constexpr int kEmbeddingCacheBits = 18;
constexpr std::uint64_t kGoldenRatioHash = 0x9E3779B97F4A7C15;
constexpr std::uint64_t kBytesOfEntry = 256;
constexpr std::uint64_t kBytesOfPooledNode = 32;

/// A `forall` is told apart by where its premise lies in each conclusion, so its siblings keep their order.
std::u32string literal_key(const TreeLiteral& literal) {
  std::u32string key(1, static_cast<char32_t>(literal.kind));
  if (literal.then.empty()) return key + literal.pattern.key();
  const auto add_colored = [&](const Tree& tree, const NodeMap& premise) {
    std::vector<std::uint32_t> colors(tree.size(), kNoNode);
    for (NodeIndex node = 0; node < literal.pattern.size(); ++node) {
      colors[premise.empty() ? node : premise[node]] = node;
    }
    key += tree.key(colors);
  };
  add_colored(literal.pattern, {});
  for (const Extension& extension : literal.then) add_colored(extension.tree, extension.map);
  return key;
}

}  // namespace

LiteralPool::LiteralPool(Workspace& workspace)
    : workspace_(workspace), recent_embeddings_(std::size_t{1} << kEmbeddingCacheBits) {}

LiteralId LiteralPool::intern(TreeLiteral literal) {
  std::u32string key = literal_key(literal);
  workspace_.budget.spend(10 * key.size());
  if (const auto known = ids_.find(key); known != ids_.end()) return known->second;
  workspace_.budget.hold(kBytesOfEntry + kBytesOfPooledNode * key.size() / 2);

  Outline outline{literal.kind, literal.pattern.size() - 1, 0};
  for (const Node& node : literal.pattern.nodes()) {
    outline.names |= std::uint64_t{1} << (workspace_.labels.name_code(node.label) % 64);
  }
  const auto id = static_cast<LiteralId>(literals_.size());
  ids_.emplace(std::move(key), id);
  outlines_.push_back(outline);
  literals_.push_back(std::move(literal));
  return id;
}

bool LiteralPool::embeds(LiteralId small, LiteralId large) {
  if (small == large) return true;
  if (!may_embed(small, large)) return false;
  const std::uint64_t key = pair_key(small, large);
  EmbeddingAnswer& answer = recent_embeddings_[(key * kGoldenRatioHash) >> (64 - kEmbeddingCacheBits)];
  if (answer.key != key) {
    answer = {key,
              find_monomorphism(literals_[small].pattern, literals_[large].pattern, workspace_).has_value()};
  }
  return answer.embeds;
}

bool LiteralPool::implies(LiteralId strong, LiteralId weak) {
  using Kind = TreeLiteral::Kind;
  workspace_.budget.spend(1);
  if (kind(strong) == Kind::Exists) return kind(weak) == Kind::Exists && embeds(weak, strong);
  if (kind(strong) == Kind::Forbid) return kind(weak) != Kind::Exists && embeds(strong, weak);
  return strong == weak;
}

const std::vector<Consequence>& LiteralPool::combine(LiteralId exists, LiteralId other) {
  const std::uint64_t key = pair_key(exists, other);
  if (const auto known = consequences_.find(key); known != consequences_.end()) return known->second;
  const Tree& tree = literals_[exists].pattern;
  const TreeLiteral& literal = literals_[other];
  if (literal.kind == TreeLiteral::Kind::Forall) return remember(key, apply_forall(tree, literal));

  std::vector<Consequence> found;
  if (literal.kind == TreeLiteral::Kind::Exists) {
    Cases cases(workspace_);
    add_join(tree, literal.pattern, cases);
    found.push_back({.rule = Rule::R2, .cases = intern_cases(std::move(cases))});
  } else if (auto map = find_monomorphism(literal.pattern, tree, workspace_)) {
    found.push_back({.rule = Rule::R1, .map = std::move(*map)});
  }
  return remember(key, std::move(found));
}

const std::vector<Consequence>& LiteralPool::split_at_root(LiteralId exists) {
  const std::uint64_t key = pair_key(kNoNode, exists);
  if (const auto known = consequences_.find(key); known != consequences_.end()) return known->second;
  Cases cases(workspace_);
  for (const Draft& draft : rooted(literals_[exists].pattern.nodes())) cases.add(draft);
  return remember(key, {{.rule = Rule::Root, .unfolded = 1, .cases = intern_cases(std::move(cases))}});
}

const std::vector<Consequence>& LiteralPool::unfold(LiteralId exists) {
  const std::uint64_t key = pair_key(exists, kNoNode);
  if (const auto known = consequences_.find(key); known != consequences_.end()) return known->second;
  const Tree& tree = literals_[exists].pattern;
  std::vector<Consequence> found;
  for (NodeIndex node = 1; node < tree.size(); ++node) {
    if (tree[node].edge == Edge::Child) continue;
    for (const EdgeEnd end : {EdgeEnd::Upper, EdgeEnd::Lower}) {
      Cases cases(workspace_);
      add_unfolding(tree, node, end, cases);
      found.push_back({.rule = Rule::Unfold, .unfolded = node, .cases = intern_cases(std::move(cases))});
    }
  }
  return remember(key, std::move(found));
}

std::vector<Consequence> LiteralPool::apply_forall(const Tree& tree, const TreeLiteral& forall) {
  std::vector<Consequence> found;
  for_each_monomorphism(forall.pattern, tree, workspace_, [&](const NodeMap& match) {
    const auto is_there = [&](const Extension& extension) {
      return extends(tree, match, extension, workspace_);
    };
    if (std::ranges::any_of(forall.then, is_there)) return true;
    Cases cases(workspace_);
    for (const Extension& extension : forall.then) add_shared_join(tree, match, extension, cases);
    std::vector<LiteralId> literals = intern_cases(std::move(cases));
    workspace_.budget.spend(found.size());
    if (std::ranges::count(found, literals, &Consequence::cases) == 0) {
      found.push_back({.rule = Rule::R3, .map = match, .cases = std::move(literals)});
    }
    return true;
  });
  return found;
}

std::vector<LiteralId> LiteralPool::intern_cases(Cases cases) {
  std::vector<LiteralId> ids;
  for (Extension& found : std::move(cases).take()) {
    ids.push_back(intern({TreeLiteral::Kind::Exists, std::move(found.tree)}));
  }
  return ids;
}

const std::vector<Consequence>& LiteralPool::remember(std::uint64_t key, std::vector<Consequence> found) {
  workspace_.budget.hold(kBytesOfEntry / 4);
  for (const Consequence& consequence : found) {
    workspace_.budget.hold(kBytesOfEntry / 2 +
                           sizeof(LiteralId) * (consequence.cases.size() + consequence.map.size()));
  }
  return consequences_.emplace(key, std::move(found)).first->second;
}

}  // namespace xmlspec::calculus
