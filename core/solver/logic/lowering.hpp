#pragma once

#include <functional>
#include <map>
#include <string>

#include "core/solver/logic/counting.hpp"
#include "core/solver/logic/vocabulary.hpp"

namespace xmlspec {

/// Turns constraints into formulas. It throws what Budget::step throws, and Undecidable.
class Lowering {
 public:
  Lowering(const Vocabulary& vocabulary, Formulas& formulas, Budget& budget);

  /// A combination of globals that is true of every document on which the constraint holds, or on
  /// which it fails. Some choice of marks makes it so. It is exact except for `unique` and `refer`.
  Formula lower(const Constraint& constraint, bool holds);

  /// The same, but with a short stand-in for each part whose formula could be huge, and whether there was
  /// one. A document that satisfies a stand-in is worth trying; that there is none proves nothing.
  std::pair<Formula, bool> guess(const Constraint& constraint, bool holds);

  /// True of elements, and false of the attributes that are treated as children.
  Formula is_element() const { return is_element_; }

 private:
  /// Whose condition is being lowered, numbered like the owner of a value in Formulas.
  using Subject = std::uint32_t;
  /// The number of nodes selected is this bound or more.
  using Threshold = std::function<Formula(std::int64_t)>;

  Formula outcome(const Constraint& constraint, bool holds);
  Formula violated(const Constraint& constraint);
  Formula keys_outcome(const Constraint& constraint, bool holds);
  Formula somewhere(Pattern pattern, const Condition& at_target);
  Formula matches(const Shape& absolute);

  Formula condition(const Condition& condition, Subject subject);
  Formula name(const NameChoice& names, Subject subject);
  Formula label(const Shape::Part& part, Subject subject);
  Formula extension(const Shape::Part& part);
  Formula side(const Shape& shape);
  Formula guess_star(const Shape& shape);
  Formula has_attribute(const Shape::Part& part, Edge edge);
  std::map<std::uint32_t, Formula> filled_slots(const Shape::Part& part);
  Embedding embedding(const Shape& shape, Subject origin = Formulas::kElementValue);

  Threshold counter(const Pattern& pattern, Subject subject);
  Threshold mixed_counter(const Pattern& absolute, Pattern relative, Subject subject);

  const Vocabulary& vocabulary_;
  Formulas& formulas_;
  Budget& budget_;
  Formula is_element_;
  bool may_guess_ = false;
  bool guessed_ = false;
  std::size_t marks_ = 0;
  std::vector<Formula> definitions_;  ///< Of the marks in the constraint being lowered.
  /// By identity: that a `forall` is violated, and its definitions.
  std::map<std::string, std::pair<Formula, Formula>> lowered_;
};

}  // namespace xmlspec
