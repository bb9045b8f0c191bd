#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <unordered_set>
#include <vector>

#include "core/match/name_index.hpp"
#include "core/match/placements.hpp"

namespace xmlspec {

using TestId = std::uint32_t;
using SelectorId = std::uint32_t;

/// A question about one node. `name` and `inner` together describe the other node, where there is one.
struct Test {
  enum class Kind : std::uint8_t {
    All,    ///< `parts`
    Any,    ///< `parts`
    Not,    ///< `inner`
    Name,   ///< `name`
    Value,  ///< `Program::values[index]`
    IsTop,
    Child,       ///< At least `bound` children have `name` and pass `inner`.
    Attribute,   ///< The same for attributes.
    Descendant,  ///< At least `bound` nodes below pass `inner`.
    Parent,      ///< The parent passes `inner`.
    Ancestor,    ///< Some ancestor passes `inner`.
    Anywhere,    ///< The node above the root passes `inner`.
    Distinct,    ///< `parts` are Child and Descendant tests that must hold on different nodes.
    Tangled,     ///< `Program::tangles[index]` has a match from here.
    Picked,      ///< `Program::tangles[index]` selects this node from above the root.
    Count,       ///< `Program::selectors[index]` selects at least `bound` nodes from here.
  };

  Kind kind = Kind::All;
  NameTestId name = 0;
  TestId inner = 0;
  std::uint32_t index = 0;
  std::uint64_t bound = 0;
  std::vector<TestId> parts;

  auto operator<=>(const Test&) const = default;
};

struct CompiledValueTest {
  const ValueTest* test = nullptr;
  bool is_text_list = false;                   ///< `=` against texts alone.
  std::unordered_set<std::string_view> texts;  ///< Filled if the list is long.
};

/// Shapes that need the general automaton.
struct Tangle {
  struct PartTests {
    TestId lands = 0;
    TestId extends = 0;
  };

  std::vector<Shape> shapes;
  std::vector<std::vector<PartTests>> tests;  ///< By shape, then part.
  Placements placements;
};

/// What a pattern selects from a context node: the union of three sets that share no node.
struct Selector {
  struct Chain {
    TestId origin = 0;
    std::vector<std::pair<Edge, TestId>> steps;
  };

  TestId absolute = 0;  ///< The nodes that pass this, wherever they are.
  TestId self = 0;      ///< The context, if it passes this.
  /// The nodes below the context. `chains` can list them unless it is empty, and `tangle`, if
  /// there is one, can list them too and counts them in one pass for all contexts.
  std::vector<Chain> chains;
  std::optional<std::uint32_t> tangle;
};

/// Patterns compiled into tests, with equal tests shared. It points into the patterns.
class Program {
 public:
  static constexpr TestId kTrue = 0;
  static constexpr TestId kFalse = 1;

  Program();

  TestId compile(const Condition& condition);
  SelectorId selector(const Pattern& pattern);
  /// Holds at a node from which the pattern has a match.
  TestId matches(const Pattern& pattern);
  /// Holds at the nodes that an absolute shape selects, if they also pass `extra`.
  TestId selects(Shape shape, TestId extra = kTrue);

  TestId all(const std::vector<TestId>& parts) { return junction(Test::Kind::All, parts); }
  TestId any(const std::vector<TestId>& parts) { return junction(Test::Kind::Any, parts); }
  TestId negation(TestId test);

  const Test& operator[](TestId id) const { return tests_[id]; }
  std::size_t size() const { return tests_.size(); }
  /// The tests that must all hold for this one to hold.
  std::vector<TestId> conjuncts(TestId id) const;
  /// A name that the test demands of its node.
  std::optional<NameTestId> demanded_name(TestId id) const;

  NameIndex names;
  std::vector<CompiledValueTest> values;
  std::deque<Tangle> tangles;
  std::deque<Selector> selectors;

 private:
  TestId intern(const Test& test) { return tests_.intern(test); }
  TestId junction(Test::Kind kind, const std::vector<TestId>& parts);
  TestId name_test(const NameChoice& choice, NodeKind kind);
  TestId name_test(const Step& step);
  TestId value_test(const ValueTest& test);
  TestId alternatives(const Condition& condition);
  TestId at_least(SelectorId selector, std::int64_t bound);
  TestId below(Edge edge, TestId label, std::uint64_t bound);
  TestId lands(const Shape::Part& part);
  TestId extends(const Shape::Part& part);
  TestId side(const Shape& shape);
  std::uint32_t tangle(std::vector<Shape> shapes, TestId at_target);

  Interner<Test> tests_;
  std::map<std::string, std::uint32_t> value_ids_;
};

}  // namespace xmlspec
