#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/pattern/value_test.hpp"
#include "core/support/deadline.hpp"

namespace xmlspec {

/// A test that a value must pass, or must fail.
struct ValueDemand {
  const ValueTest* test = nullptr;
  bool passes = true;
};

/// An element's value has no white space at either end. An attribute's may.
enum class ValueOwner : std::uint8_t { Element, Attribute };

struct ValueAnswer {
  enum class Kind : std::uint8_t { Found, None, Unknown };

  Kind kind = Kind::Unknown;
  std::string value;                  ///< Found: short, readable, and made of XML characters.
  std::vector<std::size_t> conflict;  ///< None: indices of a few demands that already clash.
  std::string reason;                 ///< Unknown
};

/// Finds a value that meets a set of demands, or proves that XML can carry none.
/// It caches by the address of a test, so the tests must outlive it and stay in place.
class ValueSolver {
 public:
  ValueSolver();
  ValueSolver(const ValueSolver&) = delete;
  ValueSolver& operator=(const ValueSolver&) = delete;
  ~ValueSolver();

  /// Prefers the empty value. The value is none of `avoid`. Throws OutOfTime.
  ValueAnswer solve(std::span<const ValueDemand> demands, ValueOwner owner, const Deadline& deadline,
                    std::span<const std::string> avoid = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace xmlspec
