// Branch and bound over an exact dual simplex. "100 `a`, 100 `b`, at most 150 in all" has no solution
// even in fractions, which takes two pivots to see, whatever the numbers. A fractional solution is
// split on one variable. The worst case is exponential, but the tables here are tiny.
#include "core/solver/search/integer_program.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <numeric>

namespace xmlspec {
namespace {

using Big =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// Row i says: basic variable i = (row[0] + Σ row[j] × non-basic variable j) / scale. The last row is
/// the sum of the unknowns, which is kept as small as it can be. Pivots keep every entry whole.
class Tableau {
 public:
  explicit Tableau(const std::vector<Inequality>& inequalities)
      : unknowns_(inequalities[0].factors.size()), basic_(inequalities.size()), non_basic_(unknowns_ + 1) {
    for (const Inequality& inequality : inequalities) {
      rows_.emplace_back(1, Big(inequality.constant));
      for (const std::int64_t factor : inequality.factors) rows_.back().emplace_back(factor);
    }
    rows_.emplace_back(unknowns_ + 1, Big(1));
    std::iota(non_basic_.begin(), non_basic_.end(), 0);
    std::iota(basic_.begin(), basic_.end(), unknowns_ + 1);
  }

  /// Ties go to the lowest variable (Bland's rule), so this ends.
  bool make_feasible(const Deadline& deadline) {
    for (;; deadline.check()) {
      std::optional<std::size_t> leaving;
      for (std::size_t i = 0; i < basic_.size(); ++i) {
        if (rows_[i][0] < 0 && (!leaving || basic_[i] < basic_[*leaving])) leaving = i;
      }
      if (!leaving) return true;
      const std::size_t entering = entering_column(rows_[*leaving]);
      if (entering == 0) return false;
      pivot(*leaving, entering);
    }
  }

  /// The unknowns rounded down, and one that was not whole.
  std::pair<std::vector<std::int64_t>, std::optional<std::size_t>> solution() const {
    std::vector<std::int64_t> values(unknowns_);
    std::optional<std::size_t> fractional;
    for (std::size_t i = 0; i < basic_.size(); ++i) {
      if (basic_[i] > unknowns_) continue;
      values[basic_[i] - 1] = static_cast<std::int64_t>(rows_[i][0] / scale_);
      if (rows_[i][0] % scale_ != 0) fractional = basic_[i] - 1;
    }
    return {values, fractional};
  }

 private:
  std::size_t entering_column(const std::vector<Big>& row) const {
    const std::vector<Big>& costs = rows_.back();
    std::size_t best = 0;
    for (std::size_t j = 1; j < row.size(); ++j) {
      if (row[j] <= 0) continue;
      const Big dearer = best == 0 ? Big(-1) : costs[j] * row[best] - costs[best] * row[j];
      if (dearer < 0 || (dearer == 0 && non_basic_[j] < non_basic_[best])) best = j;
    }
    return best;
  }

  void pivot(std::size_t leaving, std::size_t entering) {
    std::vector<Big>& pivot_row = rows_[leaving];
    const Big factor = pivot_row[entering];
    for (std::vector<Big>& row : rows_) {
      if (&row == &pivot_row) continue;
      for (std::size_t j = 0; j < row.size(); ++j) {
        if (j != entering) row[j] = (row[j] * factor - row[entering] * pivot_row[j]) / scale_;
      }
    }
    for (Big& entry : pivot_row) entry = -entry;
    pivot_row[entering] = std::exchange(scale_, factor);
    std::swap(basic_[leaving], non_basic_[entering]);
  }

  std::size_t unknowns_;  ///< They are the variables from 1 on. The slack variables follow.
  std::vector<std::vector<Big>> rows_;
  std::vector<std::size_t> basic_;
  std::vector<std::size_t> non_basic_;
  Big scale_ = 1;
};

}  // namespace

std::optional<std::vector<std::int64_t>> solve_in_whole_numbers(const std::vector<Inequality>& inequalities,
                                                                Budget& budget) {
  // A branch's own inequalities: the constant, by unknown and its factor of 1 or -1.
  using Branch = std::map<std::pair<std::size_t, std::int64_t>, std::int64_t>;
  std::vector<Branch> branches(1);
  while (!branches.empty()) {
    budget.step();
    const Branch branch = std::move(branches.back());
    branches.pop_back();
    std::vector<Inequality> all = inequalities;
    for (const auto& [term, constant] : branch) {
      all.push_back({constant, std::vector<std::int64_t>(all[0].factors.size())});
      all.back().factors[term.first] = term.second;
    }
    Tableau tableau(all);
    if (!tableau.make_feasible(budget.deadline())) continue;
    auto [values, fractional] = tableau.solution();
    if (!fractional) return std::move(values);
    branches.emplace_back(branch)[{*fractional, -1}] = values[*fractional];
    branches.emplace_back(branch)[{*fractional, 1}] = -(values[*fractional] + 1);
  }
  return std::nullopt;
}

}  // namespace xmlspec
