#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/pattern/value_test.hpp"
#include "core/support/interner.hpp"

namespace xmlspec {

/// A statement about one node of a document. Its negative is its negation.
using Formula = std::int32_t;
using WeightId = std::uint32_t;

/// A number that each node has: the most that any case with a true guard gives, or else 0.
/// "How many `b` are at or below me" is one case: 1 if I am a `b`, plus the same weight of each child.
struct Weight {
  struct Case {
    Formula guard = 0;
    std::vector<Formula> ones;      ///< Each adds 1 if it holds.
    std::optional<WeightId> below;  ///< Summed over the children.
  };

  std::vector<Case> cases;
  /// For a weight made by Formulas::tally, its arguments. Else 0.
  Formula own = 0;
  Formula deeper = 0;
};

/// Builds formulas, sharing equal ones.
class Formulas {
 public:
  static constexpr Formula kTrue = 1;
  static constexpr Formula kFalse = -1;

  /// Whose value a test reads. Slot `n` is kFirstSlot + n.
  static constexpr std::uint32_t kElementValue = 0;
  static constexpr std::uint32_t kOtherAttributeValue = 1;
  static constexpr std::uint32_t kFirstSlot = 2;

  enum class Kind : std::uint8_t {
    And,             ///< `parts`
    Named,           ///< Stands for `body(formula)`, which may mention it under a Sum.
    Local,           ///< An element's local name is `word(index)`.
    Uri,             ///< An element's namespace is `word(index)`.
    IsAttribute,     ///< The node is an attribute without a slot.
    AttributeLocal,  ///< Such an attribute's local name is `word(index)`.
    AttributeUri,    ///< Such an attribute's namespace is `word(index)`.
    Slot,            ///< The element has the attribute of slot `index`.
    Value,           ///< The value of owner `number` passes `test(index)`.
    Sum,             ///< The children's `weight(index)` adds up to `number` or more.
    AtRoot,          ///< The root satisfies `parts[0]`. The same at every node.
    Anywhere,        ///< Some element satisfies `parts[0]`. The same at every node.
    Mark,            ///< The node carries the mark `word(index)`, which documents do not show.
    Flag,            ///< Means what the search that made it says.
  };

  struct Node {
    Kind kind = Kind::And;
    std::uint32_t index = 0;
    std::int64_t number = 0;
    std::vector<Formula> parts;

    auto operator<=>(const Node&) const = default;
    bool is_global() const { return kind == Kind::AtRoot || kind == Kind::Anywhere; }
  };

  Formulas();

  Formula all(const std::vector<Formula>& parts);
  Formula any(std::vector<Formula> parts);
  Formula name(Kind kind, const std::string& word) { return atom(kind, words_.intern(word)); }
  Formula atom(Kind kind, std::uint32_t index = 0) { return add({kind, index}); }
  Formula value(std::uint32_t owner, const ValueTest& test);
  Formula sum(WeightId weight, std::int64_t at_least);
  Formula global(Kind kind, Formula body);
  Formula flag() { return atom(Kind::Flag, static_cast<std::uint32_t>(size())); }
  Formula declare();
  void define(Formula named, Formula body) { bodies_[(*this)[named].index] = body; }

  /// 1 for a node that satisfies `own` or `deeper`, plus 1 for each node below it that satisfies `deeper`.
  WeightId tally(Formula own, Formula deeper = kFalse);
  WeightId declare_weight();
  void define_weight(WeightId weight, std::vector<Weight::Case> cases) {
    weights_[weight].cases = std::move(cases);
  }
  /// The node's weight is `bound` or more.
  Formula at_least(WeightId weight, std::int64_t bound);
  Formula here_or_below(Formula formula) { return at_least(tally(formula, formula), 1); }

  const Node& operator[](Formula formula) const { return nodes_[std::abs(formula) - 1]; }
  /// One more than the largest formula.
  std::size_t size() const { return nodes_.size() + 1; }
  Formula body(Formula named) const { return bodies_[(*this)[named].index]; }
  const Weight& weight(WeightId id) const { return weights_[id]; }
  const std::string& word(std::uint32_t index) const { return words_[index]; }
  const ValueTest& test(std::uint32_t index) const { return tests_[index]; }

  /// The formulas that must all hold for this one to hold, in order.
  std::vector<Formula> conjuncts(Formula formula) const;
  /// A guess at how much a document must have to make the formula true. 0 means nothing.
  std::uint32_t cost(Formula formula) const { return costs_[std::abs(formula) - 1][formula < 0 ? 1 : 0]; }
  /// The globals that a global's body mentions, however deep.
  const std::vector<Formula>& globals_inside(Formula global);

 private:
  Formula add(const Node& node);
  std::array<std::uint32_t, 2> guess_costs(const Node& node) const;
  Formula case_at_least(const Weight::Case& option, std::int64_t bound);

  Interner<Node> nodes_;
  std::vector<std::array<std::uint32_t, 2>> costs_;
  std::vector<Formula> bodies_;
  std::deque<Weight> weights_;
  Interner<std::string> words_;
  Interner<std::string> test_keys_;
  std::deque<ValueTest> tests_;
  std::map<std::pair<Formula, Formula>, WeightId> tallies_;
  std::map<std::pair<WeightId, std::int64_t>, Formula> thresholds_;
  std::unordered_map<Formula, std::vector<Formula>> globals_inside_;
};

}  // namespace xmlspec
