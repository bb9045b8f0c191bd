#pragma once

#include <map>
#include <string>
#include <variant>

#include "core/solver/search/trees.hpp"

namespace xmlspec {

/// Gives a node the name, attributes and values that its literals ask for.
class Labeller {
 public:
  Labeller(Formulas& formulas, Budget& budget)
      : formulas_(formulas), budget_(budget), exact_(formulas.flag()) {}

  /// A tree without children, or literals that no value satisfies.
  std::variant<Tree, Literals> label(const Literals& atoms);

  /// Part of every clash that was assumed without proof. A refutation that needs it proves nothing.
  Formula exact() const { return exact_; }
  /// Why the last such clash could not be decided.
  const std::string& doubt() const { return doubt_; }
  ValueSolver& values() { return values_; }

 private:
  std::variant<ChosenValue, Literals> choose_value(Literals tests, ValueOwner owner);

  Formulas& formulas_;
  Budget& budget_;
  Formula exact_;
  std::string doubt_;
  ValueSolver values_;
  std::map<Literals, ChosenValue> chosen_;
};

}  // namespace xmlspec
