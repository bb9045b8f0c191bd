#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace xmlspec {

/// Measures the values of the open elements, whether or not they are kept. White space at the ends of a
/// value is no part of it.
class ValueMeter {
 public:
  void open() { sizes_.push_back(0); }
  void close() { sizes_.pop_back(); }

  /// Adds text to the innermost element, and returns the size that its value has reached by it, or 0.
  std::uint64_t add(std::string_view piece) {
    constexpr std::string_view kSpace = " \t\r\n";
    std::uint64_t& size = sizes_.back();
    if (size == 0) piece.remove_prefix(std::min(piece.find_first_not_of(kSpace), piece.size()));
    const std::size_t last = piece.find_last_not_of(kSpace);
    size += piece.size();
    return last == std::string_view::npos ? 0 : size - (piece.size() - last - 1);
  }

 private:
  std::vector<std::uint64_t> sizes_{0};
};

}  // namespace xmlspec
