#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "core/support/huge_pages.hpp"

namespace xmlspec {

/// A vector of plain values that grows with realloc. A large block is then moved by remapping its pages,
/// where std::vector would copy it and hold both copies at once.
template <typename T>
class GrowingArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  GrowingArray() = default;
  GrowingArray(const GrowingArray& other) { append({other.data(), other.size()}); }
  GrowingArray(GrowingArray&& other) noexcept { swap(other); }
  GrowingArray& operator=(const GrowingArray& other) { return *this = GrowingArray(other); }
  GrowingArray& operator=(GrowingArray&& other) noexcept {
    swap(other);
    return *this;
  }
  ~GrowingArray() = default;

  std::size_t size() const { return size_; }
  const T* data() const { return items_.get(); }
  const T& operator[](std::size_t index) const { return items_.get()[index]; }
  T& operator[](std::size_t index) { return items_.get()[index]; }

  void push_back(const T& item) {
    if (size_ == capacity_) grow(1);
    (*this)[size_++] = item;
  }

  void append(std::span<const T> items) {
    if (items.size() > capacity_ - size_) grow(items.size());
    std::copy(items.begin(), items.end(), items_.get() + size_);
    size_ += items.size();
  }

  void reserve(std::size_t size) {
    if (size > capacity_) grow(size - size_);
  }

  /// Keeps the first `size` items.
  void truncate(std::size_t size) { size_ = size; }

  /// Gives back the spare room of a large array, since the last huge page is held whole.
  void trim() {
    if (capacity_ * sizeof(T) >= kLeastHugeBlock) reallocate(std::max<std::size_t>(size_, 1));
  }

 private:
  struct Free {
    void operator()(T* items) const { std::free(items); }
  };

  static constexpr std::size_t kFirstBytes = 960;

  void grow(std::size_t extra) {
    reallocate(std::max({size_ + extra, 2 * capacity_, kFirstBytes / sizeof(T)}));
    prefer_huge_pages(data(), capacity_ * sizeof(T));
  }

  void reallocate(std::size_t capacity) {
    T* const old = items_.release();
    T* const grown = static_cast<T*>(std::realloc(old, capacity * sizeof(T)));
    if (grown == nullptr) {
      items_.reset(old);
      throw std::bad_alloc();
    }
    items_.reset(grown);
    capacity_ = capacity;
  }

  void swap(GrowingArray& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  std::unique_ptr<T, Free> items_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace xmlspec
