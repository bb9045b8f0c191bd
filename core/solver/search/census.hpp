#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/solver/search/sat.hpp"

namespace xmlspec {

/// A demand on the sum of a weight over a set of nodes.
struct Bound {
  Formula reason = 0;  ///< The literal that asks for it.
  WeightId weight = 0;
  std::int64_t limit = 0;
  bool upper = false;  ///< At most `limit`; else at least.
};

/// Chooses kinds of nodes, and how many of each, that meet lower and upper bounds together.
class Census {
 public:
  struct Share {
    Literals demand;
    std::int64_t copies = 0;
  };

  Census(std::vector<Bound> bounds, Formulas& formulas, Sat& sat, Budget& budget)
      : bounds_(std::move(bounds)), formulas_(formulas), sat_(sat), budget_(budget) {}

  /// Every node satisfies `common`. Without a plan, see `clashing_bounds` and `clashing_common`.
  std::optional<std::vector<Share>> plan(const Literals& common);
  /// There is no node with this demand, as Sat has learnt by now.
  void refuse(const Literals& demand);

  /// The reasons of a minimal set of bounds that cannot be met.
  Literals clashing_bounds();
  const Literals& clashing_common() const { return clashing_common_; }

 private:
  /// For each bound, the weight that a node has at least, or at most. One more than an upper limit
  /// stands for any weight.
  using Profile = std::vector<std::int64_t>;

  Formula as_good_as(std::size_t bound, std::int64_t weight);
  Formula better_than(const Profile& profile);
  std::int64_t worst(std::size_t bound) const { return bounds_[bound].upper ? bounds_[bound].limit + 1 : 0; }
  Literals demand(const Profile& profile);
  bool discover(const Literals& common);
  std::optional<std::vector<std::int64_t>> count_copies(const std::vector<bool>& dropped);

  std::vector<Bound> bounds_;
  Formulas& formulas_;
  Sat& sat_;
  Budget& budget_;
  std::vector<Profile> profiles_;
  Literals clashing_common_;
};

}  // namespace xmlspec
