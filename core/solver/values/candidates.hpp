#pragma once

#include <optional>

#include "core/solver/values/demands.hpp"

namespace xmlspec::values {

/// Decides the whole problem if one demand lists the texts that are allowed.
std::optional<ValueAnswer> decide_by_list(const Problem& problem);

/// Decides the comparisons, and ignores the other demands.
ValueAnswer decide_comparisons(const Problem& problem);

/// A short number strictly between two others. An absent end is infinite.
Decimal number_between(const std::optional<Decimal>& low, const std::optional<Decimal>& high);

}  // namespace xmlspec::values
