#pragma once

#include <compare>
#include <cstdint>

namespace xmlspec {

/// A place in a text. Both count from 1, columns count code points, and 0 means unknown.
struct Position {
  std::uint64_t line = 0;
  std::uint64_t column = 0;

  auto operator<=>(const Position&) const = default;
};

}  // namespace xmlspec
