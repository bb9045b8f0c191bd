#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/pattern/value_test.hpp"

namespace xmlspec {

/// The counts from `from` on, and less than `below` if that is given.
struct CountRange {
  std::int64_t from = 0;
  std::optional<std::int64_t> below;
};

/// The counts that pass `count OP bound`.
inline std::vector<CountRange> count_ranges(Comparison op, std::int64_t bound) {
  switch (op) {
    case Comparison::Equal:
      return {{bound, bound + 1}};
    case Comparison::NotEqual:
      return {{0, bound}, {bound + 1}};
    case Comparison::Less:
      return {{0, bound}};
    case Comparison::LessEqual:
      return {{0, bound + 1}};
    case Comparison::Greater:
      return {{bound + 1}};
    case Comparison::GreaterEqual:
      break;
  }
  return {{bound}};
}

}  // namespace xmlspec
