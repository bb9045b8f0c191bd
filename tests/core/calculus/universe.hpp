#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "core/calculus/literal.hpp"
#include "tests/support/generator.hpp"

namespace xmlspec::calculus {

/// For each document of a universe, whether something is true of it.
using Meaning = std::vector<bool>;

Meaning both(Meaning a, const Meaning& b);
Meaning either(Meaning a, const Meaning& b);

/// All the small documents of a dialect and some larger ones, on which the brute-force reference gives
/// patterns and clauses their meaning.
class Universe {
 public:
  /// Names, `*` and both edges.
  static const Universe& structure();
  /// Also attributes, values, namespaces and conditions.
  static const Universe& labels();

  const std::vector<Document>& documents() const { return documents_; }
  /// `--gtest_random_seed=N` moves every seed, for a longer hunt than CI has time for.
  test::Generator generator(std::uint32_t seed) const;

  Meaning constant(bool truth) const { return Meaning(documents_.size(), truth); }
  Meaning where(const std::function<bool(const Document&)>& holds) const;
  /// That one of the paths has a match.
  Meaning of(const std::vector<Path>& paths) const;
  Meaning of(const TreeLiteral& literal, const Labels& labels) const;

  /// A failure shows a document that tells them apart.
  testing::AssertionResult implies(const Meaning& strong, const Meaning& weak) const;
  testing::AssertionResult same(const Meaning& a, const Meaning& b) const;

 private:
  Universe(test::Dialect dialect, std::size_t all_up_to, std::size_t some_up_to);

  test::Dialect dialect_;
  std::vector<Document> documents_;
};

}  // namespace xmlspec::calculus
