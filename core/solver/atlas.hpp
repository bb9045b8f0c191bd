#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>

#include "core/solver/judge.hpp"
#include "core/solver/search/search.hpp"
#include "core/solver/sketch.hpp"

namespace xmlspec {

/// For each element name, a place in a valid document where it stands. It answers most questions about a
/// large vocabulary without a search from the root.
class Atlas {
 public:
  Atlas(Search& search, Formulas& formulas, const Vocabulary& vocabulary, Budget& budget)
      : search_(search), formulas_(formulas), vocabulary_(vocabulary), budget_(budget) {}

  /// Starts from one document that the judge accepts. `goals` are the formulas of its question.
  void survey(const Sketch& valid, const Literals& goals, Judge& judge);

  /// A document that the judge accepts and that makes `goal` true, if there is one close at hand.
  std::optional<Sketch> find(Formula goal, const Literals& goals, Judge& judge);

 private:
  struct Place {
    const Sketch* document = nullptr;
    std::size_t node = 0;
  };

  void record(Sketch valid);
  std::optional<Sketch> graft(const Place& place, Formula wanted, const Literals& goals, Judge& judge);

  Search& search_;
  Formulas& formulas_;
  const Vocabulary& vocabulary_;
  Budget& budget_;
  std::deque<Sketch> documents_;
  std::map<Formula, Place> places_;  ///< By the atom of the name.
  std::vector<Formula> found_;       ///< The same atoms, in the order found.
};

}  // namespace xmlspec
