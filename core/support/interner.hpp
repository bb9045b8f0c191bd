#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

namespace xmlspec {

/// Numbers distinct values from 0, in the order first seen. References to them stay valid.
template <class Value>
class Interner {
 public:
  Interner() = default;
  Interner(const Interner&) = delete;
  Interner(Interner&&) noexcept = default;
  Interner& operator=(const Interner&) = delete;
  Interner& operator=(Interner&&) noexcept = default;
  ~Interner() = default;

  std::uint32_t intern(const Value& value) {
    const auto [entry, added] = ids_.try_emplace(value, size());
    if (added) values_.push_back(&entry->first);
    return entry->second;
  }

  const Value& operator[](std::size_t id) const { return *values_[id]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(values_.size()); }

 private:
  std::map<Value, std::uint32_t> ids_;
  std::vector<const Value*> values_;
};

/// One hash key for two numbers.
constexpr std::uint64_t pair_key(std::uint32_t a, std::uint32_t b) {
  return std::uint64_t{a} << 32 | b;
}

template <class Value>
void sort_unique(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace xmlspec
