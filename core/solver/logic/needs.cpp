#include "core/solver/logic/needs.hpp"

#include <algorithm>

#include "core/support/interner.hpp"

namespace xmlspec {

void check_case_count(std::size_t count) {
  constexpr std::size_t kMostCases = 200'000;
  if (count > kMostCases) throw Undecidable("too many steps of one pattern compete for the same elements");
}

Need plus(const Need& a, const Need& b) {
  Need result;
  std::ranges::merge(a, b, std::back_inserter(result));
  return result;
}

Need minus(const Need& a, const Need& b) {
  Need result;
  std::ranges::set_difference(a, b, std::back_inserter(result));
  return result;
}

Needs needs_within(const Need& need, Budget& budget) {
  Needs found(1);
  std::size_t first_with_last = 0;
  for (std::size_t i = 0; i < need.size(); ++i) {
    // Another copy of a part extends only the needs that took the copy before it.
    const std::size_t begin = i > 0 && need[i] == need[i - 1] ? first_with_last : 0;
    first_with_last = found.size();
    for (std::size_t j = begin; j < first_with_last; ++j) found.push_back(plus(found[j], {need[i]}));
    check_case_count(found.size());
    budget.step();
  }
  std::ranges::sort(found);
  return found;
}

Needs minimal_needs(Needs needs) {
  sort_unique(needs);
  Needs minimal;
  std::ranges::copy_if(needs, std::back_inserter(minimal), [&](const Need& need) {
    return std::ranges::none_of(
        needs, [&](const Need& other) { return other != need && std::ranges::includes(need, other); });
  });
  return minimal;
}

std::vector<Needs> upward_closed_sets(const Needs& universe, Budget& budget) {
  Needs largest_first = universe;
  std::ranges::stable_sort(largest_first, std::greater(), &Need::size);
  std::vector<Needs> sets(1);
  for (const Need& need : largest_first) {
    const auto above = [&](const Need& other) { return other != need && std::ranges::includes(other, need); };
    const auto wanted = std::ranges::count_if(universe, above);
    for (std::size_t i = sets.size(); i-- > 0;) {
      budget.step();
      if (std::ranges::count_if(sets[i], above) != wanted) continue;
      Needs larger = sets[i];
      larger.insert(std::ranges::lower_bound(larger, need), need);
      sets.push_back(std::move(larger));
    }
    check_case_count(sets.size());
  }
  return sets;
}

void for_each_choice(std::size_t choices, const std::vector<bool>& ordered, Budget& budget,
                     const std::function<void(const std::vector<std::size_t>&)>& visit) {
  std::vector<std::size_t> choice(ordered.size());
  for (std::size_t count = 1;; check_case_count(++count)) {
    budget.step();
    visit(choice);
    std::size_t place = choice.size();
    while (place > 0 && choice[place - 1] + 1 == choices) --place;
    if (place == 0) return;
    ++choice[place - 1];
    for (; place < choice.size(); ++place) choice[place] = ordered[place] ? choice[place - 1] : 0;
  }
}

}  // namespace xmlspec
