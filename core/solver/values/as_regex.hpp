#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "core/pattern/value_test.hpp"

namespace xmlspec::values {

/// No regex tells exactly which numbers with an exponent pass a comparison, so there are two.
enum class Fit : std::uint8_t {
  Tight,  ///< Every value that it matches passes.
  Loose,  ///< It matches every value that passes.
};

/// A regex for a test other than Length, without its `normalize` and `ignore_case`. It is exact unless the
/// test has numbers. For `!=` it is the regex of `=`.
std::string as_regex(const ValueTest& test, Fit fit);

/// A regex for exactly these values, of which there is at least one.
std::string as_regex(std::span<const std::string> texts);

}  // namespace xmlspec::values
