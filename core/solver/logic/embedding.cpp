// Says "these steps land on different nodes" with formulas about one node and its children.
//
// Steps without children need only counting. By Hall's theorem they have different nodes exactly
// when every set of k of them has k candidates: `[b][*]` is "one `b` child, and two children".
// Other steps are shared out among the children in every possible way, and the same theorem says
// that the shares go to different children. Both are exponential in the number of competing steps.
#include "core/solver/logic/embedding.hpp"

#include <algorithm>
#include <set>

namespace xmlspec {
namespace {

using WishSet = std::vector<bool>;

/// The sets for which Hall's condition says something new: they hang together by wishes that can share
/// a node, and they leave out no wish that would add no candidate.
std::set<WishSet> hall_sets(const std::vector<Wish>& wishes, Formulas& formulas, Budget& budget) {
  const std::size_t size = wishes.size();
  std::vector<WishSet> covers(size, WishSet(size));
  std::vector<WishSet> meets = covers;
  for (std::size_t i = 0; i < size; ++i) {
    budget.step();
    for (std::size_t j = 0; j < size; ++j) {
      const Formula both = formulas.all({wishes[i].label, wishes[j].label});
      meets[i][j] = both != Formulas::kFalse;
      covers[i][j] = both == wishes[j].label && wishes[i].edge >= wishes[j].edge;
    }
  }
  std::set<WishSet> sets(covers.begin(), covers.end());
  std::vector<WishSet> pending(sets.begin(), sets.end());
  while (!pending.empty()) {
    const WishSet set = std::move(pending.back());
    pending.pop_back();
    budget.step();
    check_case_count(sets.size());
    for (std::size_t joining = 0; joining < size; ++joining) {
      WishSet larger = set;
      bool connected = false;
      for (std::size_t i = 0; i < size; ++i) {
        connected = connected || (set[i] && meets[i][joining]);
        larger[i] = set[i] || covers[joining][i];
      }
      if (connected && sets.insert(larger).second) pending.push_back(std::move(larger));
    }
  }
  return sets;
}

}  // namespace

Formula on_distinct_nodes(const std::vector<Wish>& wishes, Formulas& formulas, Budget& budget) {
  if (std::ranges::count(wishes, Formulas::kFalse, &Wish::label) > 0) return Formulas::kFalse;
  std::vector<Formula> conditions;
  for (const WishSet& set : hall_sets(wishes, formulas, budget)) {
    std::vector<Formula> anywhere;
    std::vector<Formula> deeper;
    std::int64_t wanted = 0;
    for (std::size_t i = 0; i < wishes.size(); ++i) {
      if (!set[i]) continue;
      anywhere.push_back(wishes[i].label);
      if (wishes[i].edge == Edge::Descendant) deeper.push_back(wishes[i].label);
      wanted += wishes[i].copies;
    }
    budget.step();
    conditions.push_back(formulas.sum(formulas.tally(formulas.any(anywhere), formulas.any(deeper)), wanted));
  }
  return formulas.all(conditions);
}

Need Embedding::children(StepId part, bool of_new_parts) const {
  Need need;
  for (const StepId child : shape_.parts[part].children) {
    if (shape_.parts[child].is_new == of_new_parts)
      need.insert(need.end(), shape_.parts[child].copies, child);
  }
  return need;
}

bool Embedding::can_sink(const Need& need) const {
  return std::ranges::all_of(need, [&](StepId part) { return shape_.parts[part].edge == Edge::Descendant; });
}

Need Embedding::landing_parts(const Need& need) const {
  Need parts = need;
  sort_unique(parts);
  std::erase_if(parts, [&](StepId part) { return !can_sink(minus(need, {part})); });
  return parts;
}

Needs Embedding::blocks_within(const Needs& needs) {
  Needs blocks;
  for (const Need& need : needs) {
    Need sinking;
    std::ranges::copy_if(need, std::back_inserter(sinking), [&](StepId part) { return can_sink({part}); });
    Need on_top = minus(need, sinking);
    sort_unique(on_top);
    for (const Need& block : needs_within(sinking, budget_)) {
      blocks.push_back(block);
      for (const StepId part : on_top) blocks.push_back(plus(block, {part}));
    }
  }
  sort_unique(blocks);
  return blocks;
}

std::vector<std::vector<Need>> Embedding::partitions(const Need& need) {
  if (need.empty()) return {{}};
  if (const auto known = partitions_.find(need); known != partitions_.end()) return known->second;
  std::vector<std::vector<Need>> found;
  for (const Need& block : blocks_within({need})) {
    if (block.empty() || block[0] != need[0]) continue;
    for (std::vector<Need>& rest : partitions(minus(need, block))) {
      budget_.step();
      if (!rest.empty() && rest[0] < block) continue;
      rest.insert(rest.begin(), block);
      found.push_back(std::move(rest));
    }
  }
  return partitions_[need] = found;
}

Formula Embedding::in_tree(const Need& need) {
  if (need.empty()) return Formulas::kTrue;
  if (const auto known = trees_.find(need); known != trees_.end()) return known->second;
  if (need.size() == 1) {
    const Formula here = formulas_.all({labels_[need[0]], in_forest(children(need[0]))});
    return trees_[need] = can_sink(need) ? formulas_.here_or_below(here) : here;
  }
  const Formula named = trees_[need] = formulas_.declare();
  std::vector<Formula> ways;
  for (const StepId part : landing_parts(need)) {
    ways.push_back(formulas_.all({labels_[part], in_forest(plus(minus(need, {part}), children(part)))}));
  }
  if (can_sink(need)) ways.push_back(in_forest(need));
  formulas_.define(named, formulas_.any(ways));
  return named;
}

Formula Embedding::in_distinct_children(const std::vector<Need>& blocks,
                                        const std::vector<Needs>& set_aside) {
  if (set_aside.empty()) {
    std::vector<Wish> wishes;
    wishes.reserve(blocks.size());
    for (const Need& block : blocks) wishes.push_back({in_tree(block)});
    return on_distinct_nodes(wishes, formulas_, budget_);
  }
  // Hall's condition again, with one more child wanted for each one set aside that would have counted.
  Needs kinds = blocks;
  sort_unique(kinds);
  std::vector<Formula> conditions;
  for_each_choice(2, std::vector<bool>(kinds.size()), budget_, [&](const std::vector<std::size_t>& in_set) {
    Needs set;
    std::vector<Formula> candidates;
    std::int64_t wanted = 0;
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      if (in_set[i] == 0) continue;
      set.push_back(kinds[i]);
      candidates.push_back(in_tree(kinds[i]));
      wanted += std::ranges::count(blocks, kinds[i]);
    }
    wanted += std::ranges::count_if(
        set_aside, [&](const Needs& held) { return std::ranges::find_first_of(held, set) != held.end(); });
    conditions.push_back(formulas_.sum(formulas_.tally(formulas_.any(candidates)), wanted));
  });
  return formulas_.all(conditions);
}

Formula Embedding::in_forest(const Need& need, const std::vector<Needs>& set_aside) {
  if (need.empty()) return Formulas::kTrue;
  if (const auto known = forests_.find({need, set_aside}); known != forests_.end()) return known->second;
  const bool only_leaves =
      std::ranges::all_of(need, [&](StepId part) { return shape_.parts[part].children.empty(); });
  std::vector<Formula> ways;
  if (set_aside.empty() && (only_leaves || need.size() == 1)) {
    std::vector<Wish> wishes;
    for (auto part = need.begin(); part != need.end(); part += wishes.back().copies) {
      wishes.push_back({formulas_.all({labels_[*part], in_forest(children(*part))}), shape_.parts[*part].edge,
                        std::ranges::count(need, *part)});
    }
    ways.push_back(on_distinct_nodes(wishes, formulas_, budget_));
  } else {
    for (const std::vector<Need>& blocks : partitions(need))
      ways.push_back(in_distinct_children(blocks, set_aside));
  }
  return forests_[{need, set_aside}] = formulas_.any(ways);
}

}  // namespace xmlspec
