#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/solver/budget.hpp"

namespace xmlspec {

/// `constant + Σ factors[i] × x[i] >= 0`
struct Inequality {
  std::int64_t constant = 0;
  std::vector<std::int64_t> factors;
};

/// Whole numbers `x[i] >= 0`, with a small sum, that meet all the inequalities. There is at least one,
/// and they all have the same number of factors.
std::optional<std::vector<std::int64_t>> solve_in_whole_numbers(const std::vector<Inequality>& inequalities,
                                                                Budget& budget);

}  // namespace xmlspec
