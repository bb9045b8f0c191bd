#pragma once

#include <algorithm>
#include <vector>

#include "adapters/libxml2/writer.hpp"
#include "core/solver/solver.hpp"
#include "tests/support/clauses.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/reference.hpp"

namespace xmlspec::test {

inline SolverOptions solver_options() {
  return {.deadline = Deadline::after(600), .round_trip = round_trip};
}

inline CheckResult solve(const Schema& rules, CheckDepth depth = CheckDepth::Verdict) {
  return check(rules, depth, solver_options());
}

inline Schema only(const Schema& rules, const std::vector<ClauseIndex>& kept) {
  Schema result;
  for (const ClauseIndex index : kept) result.clauses.push_back(rules.clauses[index]);
  return result;
}

/// A part of the language, and every small document in its terms.
struct World {
  Dialect dialect;
  std::vector<Document> documents;
};

inline const std::vector<World>& worlds() {
  static const std::vector<World> all = [] {
    Dialect shapes = Dialect::structure();
    shapes.vocabulary.elements = {"a", "b"};
    Dialect values;
    values.vocabulary = {{"a", "b"}, {"k", "m"}, {"1", "2"}, false};
    Dialect namespaces = Dialect::everything();
    namespaces.across_values = false;
    return std::vector<World>{
        {shapes, all_documents(shapes.vocabulary, 5)},
        {Dialect::tree_patterns(), all_documents(Dialect::tree_patterns().vocabulary, 4)},
        {values, all_documents(values.vocabulary, 2)},
        {namespaces, all_documents(namespaces.vocabulary, 1)}};
  }();
  return all;
}

/// How many seeds a random test tries. XMLSPEC_TEST_SCALE multiplies it, for a longer hunt.
inline std::uint32_t seed_count(std::uint32_t usual) {
  const char* scale = std::getenv("XMLSPEC_TEST_SCALE");
  return scale == nullptr ? usual : usual * static_cast<std::uint32_t>(std::stoul(scale));
}

}  // namespace xmlspec::test
