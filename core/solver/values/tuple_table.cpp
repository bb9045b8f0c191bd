#include "core/solver/values/tuple_table.hpp"

#include <algorithm>

namespace xmlspec::values {

std::uint32_t& TupleTable::slot_of(std::span<const std::uint32_t> tuple) {
  effort_.work(tuple.size() + 8);
  std::uint64_t hash = tuple.size();
  for (const std::uint32_t item : tuple) hash = ((hash ^ (hash >> 29)) + item) * 0x9E3779B97F4A7C15;
  for (std::size_t at = hash >> 32;; ++at) {
    std::uint32_t& slot = slots_[at & (slots_.size() - 1)];
    if (slot == kFree || std::ranges::equal((*this)[slot], tuple)) return slot;
  }
}

std::uint32_t TupleTable::intern(std::span<const std::uint32_t> tuple) {
  std::uint32_t& slot = slot_of(tuple);
  if (slot != kFree) return slot;
  effort_.keep(tuple.size_bytes() + 4 * sizeof(std::uint32_t));
  slot = size();
  items_.insert(items_.end(), tuple.begin(), tuple.end());
  starts_.push_back(static_cast<std::uint32_t>(items_.size()));
  if (size() > slots_.size() / 2) {
    slots_.assign(slots_.size() * 2, kFree);
    for (std::uint32_t id = 0; id < size(); ++id) slot_of((*this)[id]) = id;
  }
  return size() - 1;
}

}  // namespace xmlspec::values
