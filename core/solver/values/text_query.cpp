#include "core/solver/values/text_query.hpp"

#include <algorithm>

namespace xmlspec::values {

void Lengths::narrow(Comparison op, std::int64_t bound, bool wanted) {
  bound = std::clamp<std::int64_t>(bound, -1, kUnbounded - 2);
  const bool below = accepts(op, std::strong_ordering::less) == wanted;
  const bool at = accepts(op, std::strong_ordering::equal) == wanted;
  const bool above = accepts(op, std::strong_ordering::greater) == wanted;
  if (!below) least = std::max(least, at ? bound : bound + 1);
  if (!above) most = std::min(most, at ? bound : bound - 1);
  if (below && above) except.insert(bound);
  while (except.contains(least)) ++least;
  while (except.contains(most)) --most;
}

std::int64_t Lengths::horizon() const {
  if (most != kUnbounded) return most + 1;
  return except.empty() ? least : std::max(least, *except.rbegin() + 1);
}

}  // namespace xmlspec::values
