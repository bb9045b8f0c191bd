// "Can a valid document have a `footnote` without a `para`?" sends the search wandering through the
// whole vocabulary to find where a `footnote` may stand, and the next question does it again. So that
// is found once for each name, breadth first. A question then solves one element, and grafts it in at
// its place. The validator checks the result, so a graft that does not take costs only time.
#include "core/solver/atlas.hpp"

namespace xmlspec {

void Atlas::record(Sketch valid) {
  const Sketch& document = documents_.emplace_back(std::move(valid));
  for (std::size_t node = 0; node < document.nodes.size(); ++node) {
    if (document.nodes[node].name.attribute) continue;
    const Formula name = formulas_.name(Formulas::Kind::Local, document.nodes[node].name.local);
    if (places_.try_emplace(name, Place{&document, node}).second) found_.push_back(name);
  }
}

std::optional<Sketch> Atlas::graft(const Place& place, Formula wanted, const Literals& goals, Judge& judge) {
  const Tree& old = *place.document->nodes[place.node].origin;
  for (Literals demand : {old.shared_demand, old.demand}) {
    demand.push_back(wanted);
    const std::optional<TreeId> tree = search_.find_subtree(goals, demand);
    if (!tree) break;
    Sketch grafted = place.document->replacing(
        place.node, Sketch(search_.trees(), *tree, vocabulary_, budget_.deadline()).nodes);
    if (judge.accepts(grafted.document())) return grafted;
  }
  return std::nullopt;
}

void Atlas::survey(const Sketch& valid, const Literals& goals, Judge& judge) {
  record(valid);
  std::vector<Formula> missing;
  for (const std::string& local : vocabulary_.element_locals())
    missing.push_back(formulas_.name(Formulas::Kind::Local, local));
  for (std::size_t parent = 0; parent < found_.size();) {
    std::erase_if(missing, [&](Formula name) { return places_.contains(name); });
    if (missing.empty()) return;
    const Formula new_child =
        formulas_.sum(formulas_.tally(formulas_.all({search_.is_element(), formulas_.any(missing)})), 1);
    if (auto grafted =
            graft(places_[found_[parent]], formulas_.all({found_[parent], new_child}), goals, judge)) {
      record(std::move(*grafted));
    } else {
      ++parent;
    }
  }
}

std::optional<Sketch> Atlas::find(Formula goal, const Literals& goals, Judge& judge) {
  if (places_.empty()) return std::nullopt;
  for (const Formula way : formulas_.conjuncts(-goal)) {
    if (way > 0 || formulas_[way].kind != Formulas::Kind::Anywhere) continue;
    const Formula body = formulas_[way].parts[0];
    for (const Formula part : formulas_.conjuncts(body)) {
      const auto place = places_.find(part);
      if (place == places_.end()) continue;
      if (auto grafted = graft(place->second, body, goals, judge)) return grafted;
    }
  }
  return std::nullopt;
}

}  // namespace xmlspec
