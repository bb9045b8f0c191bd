#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>
#include <vector>

namespace xmlspec::test {

/// Seeded choices. It avoids the standard distributions, whose results differ between libraries.
class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  /// From 0 to `limit - 1`.
  std::size_t below(std::size_t limit) { return engine_() % limit; }
  bool chance(std::size_t percent) { return below(100) < percent; }

  template <typename Item>
  const Item& pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }
  std::string pick(std::initializer_list<const char*> items) { return items.begin()[below(items.size())]; }

 private:
  std::mt19937 engine_;
};

}  // namespace xmlspec::test
