#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/solver/values/effort.hpp"

namespace xmlspec::values {

/// Numbers distinct sequences of integers from 0, in the order that they first come. It is flat, so that
/// millions of states take little room and are freed at once when time runs out.
class TupleTable {
 public:
  explicit TupleTable(Effort& effort) : effort_(effort) {}

  std::uint32_t intern(std::span<const std::uint32_t> tuple);
  std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  /// Valid until the next `intern`.
  std::span<const std::uint32_t> operator[](std::uint32_t id) const {
    return std::span(items_).subspan(starts_[id], starts_[id + 1] - starts_[id]);
  }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;

  /// The slot that holds the tuple, or else the free one where it belongs.
  std::uint32_t& slot_of(std::span<const std::uint32_t> tuple);

  Effort& effort_;
  std::vector<std::uint32_t> items_;
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16, kFree);
};

}  // namespace xmlspec::values
