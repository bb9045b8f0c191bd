#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "core/solver/budget.hpp"
#include "core/solver/logic/formulas.hpp"

namespace xmlspec {

/// A list of formulas that all hold.
using Literals = std::vector<Formula>;

/// Propositional reasoning about one node, whichever it is. Every clause in it is true of all nodes
/// of all documents, so one solver and its lemmas serve the whole tree and every later question.
class Sat {
 public:
  Sat(Formulas& formulas, Formula is_element, Budget& budget);
  Sat(const Sat&) = delete;
  Sat& operator=(const Sat&) = delete;
  ~Sat();

  /// Learns that no node satisfies all of these.
  void forbid(const Literals& literals);
  bool solve(const Literals& assumed);

  /// After a failed `solve`: the assumptions that clashed.
  Literals core();

  // After a successful `solve`, until anything else is called:

  bool holds(Formula formula);
  /// Few atoms, true or negated, that make the formulas hold whatever the other atoms are.
  Literals justify(const Literals& formulas);

 private:
  class Backend;

  /// A SAT literal that implies the formula.
  int encode(Formula formula);
  int encode_atom(Formula atom);
  void exclude_others(int variable, int& earlier);
  void add(const std::vector<int>& clause);
  int& literal_of(Formula formula);
  Formula cheapest_false(const std::vector<Formula>& parts, bool any_will_do);

  struct Mark {
    std::uint64_t evaluated_in = 0;
    std::uint64_t justified_in = 0;
    bool value = false;
  };

  Formulas& formulas_;
  Formula is_element_;
  Budget& budget_;
  std::unique_ptr<Backend> backend_;
  int variables_ = 0;
  std::vector<int> literals_;  ///< Two for each formula: it, and its negation.
  /// For each group of names that exclude each other: "one of those so far holds".
  std::map<Formulas::Kind, int> some_name_;
  std::map<WeightId, std::map<std::int64_t, int>> sums_;
  Literals assumed_;
  std::vector<Mark> marks_;
  std::uint64_t model_number_ = 0;
  std::uint64_t justification_number_ = 0;
};

}  // namespace xmlspec
