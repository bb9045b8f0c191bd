// Counting by column generation. A node matters only through its profile: what it adds to each bound.
// An integer program says how many nodes of each known profile to take. While it has no solution, Sat
// is asked for a profile that no known one beats, and that profile is pushed as far as it will go.
// When there is none left, the bounds clash.
//
// For "100 `a`, 100 `b`, at most 150 children" the profiles are (1, 0, 1) and (0, 1, 1), as no element
// has two names. The work depends on the number of profiles, which is exponential in the number of
// bounds at worst, and not on the size of the limits.
#include "core/solver/search/census.hpp"

#include <algorithm>

#include "core/solver/search/integer_program.hpp"

namespace xmlspec {

Formula Census::as_good_as(std::size_t bound, std::int64_t weight) {
  const Bound& own = bounds_[bound];
  if (weight == worst(bound)) return Formulas::kTrue;
  if (!own.upper) return weight > own.limit ? Formulas::kFalse : formulas_.at_least(own.weight, weight);
  return -formulas_.at_least(own.weight, weight + 1);
}

Formula Census::better_than(const Profile& profile) {
  std::vector<Formula> ways;
  for (std::size_t i = 0; i < bounds_.size(); ++i)
    ways.push_back(as_good_as(i, profile[i] + (bounds_[i].upper ? -1 : 1)));
  return formulas_.any(ways);
}

Literals Census::demand(const Profile& profile) {
  Literals literals;
  for (std::size_t i = 0; i < bounds_.size(); ++i) literals.push_back(as_good_as(i, profile[i]));
  return literals;
}

bool Census::discover(const Literals& common) {
  Literals assumed = common;
  assumed.push_back(better_than(Profile(bounds_.size())));  // else it is no better than no node
  for (const Profile& profile : profiles_) assumed.push_back(better_than(profile));
  if (!sat_.solve(assumed)) {
    clashing_common_ = sat_.core();
    std::erase_if(clashing_common_,
                  [&](Formula literal) { return std::ranges::count(common, literal) == 0; });
    return false;
  }
  Profile found;
  for (std::size_t i = 0; i < bounds_.size(); ++i) {
    const Bound& bound = bounds_[i];
    const std::int64_t toward_best = bound.upper ? -1 : 1;
    const bool at_most_one = formulas_.weight(bound.weight).deeper == Formulas::kFalse;
    std::int64_t possible = worst(i);
    std::int64_t hoped = bound.upper ? 0 : at_most_one ? 1 : bound.limit;
    if (bound.upper && at_most_one) possible = 1;
    for (std::int64_t tried = hoped; possible != hoped; tried = hoped + (possible - hoped) / 2) {
      assumed.push_back(as_good_as(i, tried));
      const bool reached = sat_.solve(assumed);
      assumed.pop_back();
      (reached ? possible : hoped) = reached ? tried : tried - toward_best;
    }
    found.push_back(possible);
    assumed.push_back(as_good_as(i, possible));
  }
  profiles_.push_back(std::move(found));
  return true;
}

std::optional<std::vector<std::int64_t>> Census::count_copies(const std::vector<bool>& dropped) {
  std::vector<Inequality> inequalities = {{0, Profile(profiles_.size())}};
  for (std::size_t i = 0; i < bounds_.size(); ++i) {
    if (dropped[i]) continue;
    const std::int64_t sign = bounds_[i].upper ? -1 : 1;
    inequalities.push_back({-sign * bounds_[i].limit});
    for (const Profile& profile : profiles_) inequalities.back().factors.push_back(sign * profile[i]);
  }
  return solve_in_whole_numbers(inequalities, budget_);
}

std::optional<std::vector<Census::Share>> Census::plan(const Literals& common) {
  do {
    const auto copies = count_copies(std::vector<bool>(bounds_.size()));
    if (!copies) continue;
    std::vector<Share> shares;
    for (std::size_t i = 0; i < profiles_.size(); ++i) {
      if ((*copies)[i] > 0) shares.push_back({demand(profiles_[i]), (*copies)[i]});
    }
    return shares;
  } while (discover(common));
  return std::nullopt;
}

void Census::refuse(const Literals& demand) {
  std::erase_if(profiles_, [&](const Profile& profile) { return this->demand(profile) == demand; });
}

Literals Census::clashing_bounds() {
  // The profiles beat every possible node, and still do when some bounds are left out.
  std::vector<bool> dropped(bounds_.size());
  Literals reasons;
  for (std::size_t i = 0; i < bounds_.size(); ++i) {
    dropped[i] = true;
    dropped[i] = !count_copies(dropped);
    if (!dropped[i]) reasons.push_back(bounds_[i].reason);
  }
  return reasons;
}

}  // namespace xmlspec
