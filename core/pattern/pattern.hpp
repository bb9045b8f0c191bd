#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/pattern/value_test.hpp"

namespace xmlspec {

/// Byte offsets into the text that was parsed.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct NameTest {
  std::optional<std::string> uri;    ///< Absent: any namespace. Empty: no namespace.
  std::optional<std::string> local;  ///< Absent: any local name.
  std::string prefix;                ///< As written, `*` included. It does not affect the meaning.

  bool operator==(const NameTest& other) const { return uri == other.uri && local == other.local; }
};

/// Alternatives, as in `(a|b)`. Never empty.
using NameChoice = std::vector<NameTest>;

bool accepts(const NameChoice& names, std::string_view uri, std::string_view local);
/// Whether some name passes both.
bool overlap(const NameChoice& a, const NameChoice& b);

enum class Edge : std::uint8_t { Child, Descendant };

using StepId = std::uint32_t;
struct Condition;

struct Step {
  Edge edge = Edge::Child;  ///< From `parent`. A descendant edge to an attribute includes the parent's own.
  bool attribute = false;   ///< Only the target of a path can be an attribute, and it has no children.
  NameChoice names;         ///< Empty for the origin.
  std::string tag;          ///< Without `#`.
  std::vector<Condition> conditions;
  StepId parent = 0;
  std::vector<StepId> children;  ///< Branches, and the next step of the main path, in the order written.
  Span span;
};

/// A tree of steps, matched one-to-one. The steps are in preorder. Step 0 is the origin: the context
/// node, or the node above the root if the path is absolute. An absolute origin has one child and no
/// conditions.
///
/// `[b/@k]` is a step `b` with the condition `@k`, since an attribute takes no element of its own.
struct Path {
  static constexpr StepId kOrigin = 0;

  bool absolute = false;
  std::vector<Step> steps;
  StepId target = kOrigin;  ///< The last step of the main path: what the path selects.

  /// Appends a step. The caller keeps the steps in preorder.
  StepId add(StepId parent, Step step);
};

/// A union of paths.
using Pattern = std::vector<Path>;

/// A statement about one node. `true()` is an And, and `false()` an Or, of no parts. `exists(p)` is an
/// And of one part.
struct Condition {
  enum class Kind : std::uint8_t {
    And,    ///< `parts`
    Or,     ///< `parts`
    Not,    ///< `parts[0]`
    Name,   ///< `names`, from `self::`
    Value,  ///< `test` on the node's own value
    Some,   ///< `pattern` has a match. `b = 'x'` is the pattern `b[. = 'x']`.
    Count,  ///< the number of nodes that `pattern` selects, `op`, `bound`
  };

  Kind kind = Kind::And;
  std::vector<Condition> parts;
  NameChoice names;
  ValueTest test;
  Pattern pattern;
  Comparison op = Comparison::Equal;
  std::int64_t bound = 0;

  static Condition all(std::vector<Condition> parts);
  static Condition any(std::vector<Condition> parts);
  static Condition negation(Condition part);
  static Condition value(ValueTest test);
  static Condition some(Pattern pattern);
};

/// The one attribute that a condition such as `@k = 'x'` is about, if it is of that kind.
const Step* single_attribute(const Condition& condition);

/// The pattern that selects only the nodes at which the condition holds.
Pattern with_condition(Pattern pattern, const Condition& condition);

/// The same path with a final attribute step turned into a condition on its element.
Path without_attribute_target(Path path);

}  // namespace xmlspec
