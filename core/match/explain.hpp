#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/document/document.hpp"
#include "core/pattern/clause.hpp"

namespace xmlspec {

/// Answers questions about one document. Each argument is, by address, part of the constraint that is
/// being explained: any Condition in it, or the Pattern of a Some or Count condition.
class Evaluator {
 public:
  virtual ~Evaluator() = default;

  virtual bool holds(const Condition& condition, NodeId node) = 0;
  /// The first `limit` nodes, in document order, that the pattern selects from `node`.
  virtual std::vector<NodeId> select(const Pattern& pattern, NodeId node, std::size_t limit) = 0;
  /// How many nodes the pattern of a Count condition selects from `node`.
  virtual std::uint64_t count(const Condition& count_condition, NodeId node) = 0;
};

/// Why an Exists, Forbid, Each or Forall is reported at `node`, as a sentence without a full stop:
/// "<dependency> needs a <version> child". It reads only values that the constraint tests.
std::string explain(const Constraint& constraint, const Document& document, NodeId node,
                    Evaluator& evaluator);

}  // namespace xmlspec
