// First a table says where each node could go if the map did not have to be one-to-one, at the cost of the
// product of the two sizes. Most questions end there. Then a backtracking search places the nodes in
// preorder. It is exponential at worst, and two things keep it short: it jumps back over choices that had no
// part in a failure, so `/a[b][b][c][c]` does not try every pair of b's in a tree with one c; and when one
// map is enough, it places equal siblings in one order only.

#include "core/calculus/monomorphism.hpp"

#include <algorithm>
#include <cstdint>

namespace xmlspec::calculus {
namespace {

class Embedder {
 public:
  Embedder(const Tree& small, const Tree& large, Budget& budget)
      : small_(small), large_(large), budget_(budget) {}

  /// False if the table already shows that there is no map.
  template <class Fits>
  bool fill_table(const Fits& fits) {
    budget_.spend(4);
    if (small_.size() > large_.size()) return false;
    table_.assign(std::size_t{small_.size()} * large_.size(), 1);
    std::vector<std::uint8_t> reaches(large_.size());
    for (NodeIndex node = small_.size() - 1; node != kOrigin; --node) {
      budget_.spend(large_.size());
      const bool child_edge = small_[node].edge == Edge::Child;
      std::uint8_t* const places = row(node);
      bool anywhere = false;
      std::ranges::fill(reaches, 0);
      for (NodeIndex place = large_.size() - 1; place != kOrigin; --place) {
        const bool possible = places[place] != 0 && (!child_edge || large_[place].edge == Edge::Child) &&
                              small_.subtree_size(node) <= large_.subtree_size(place) && fits(node, place);
        places[place] = possible ? 1 : 0;
        anywhere = anywhere || possible;
        if (possible || (!child_edge && reaches[place] != 0)) reaches[large_[place].parent] = 1;
      }
      if (!anywhere) return false;
      std::uint8_t* const parent_places = row(small_[node].parent);
      for (NodeIndex place = 0; place < large_.size(); ++place) parent_places[place] &= reaches[place];
    }
    return row(kOrigin)[kOrigin] != 0;
  }

  void skip_symmetric_maps() {
    twins_.assign(small_.size(), kNoNode);
    for (NodeIndex node = 1; node < small_.size(); ++node) {
      for (NodeIndex sibling = small_[node].parent + 1; sibling < node; sibling = small_.end(sibling)) {
        if (interchangeable(sibling, node)) twins_[node] = sibling;
      }
    }
  }

  void search(const MapVisitor& visit) {
    map_.assign(small_.size(), kOrigin);
    holders_.assign(large_.size(), kNoNode);
    place_from(1, visit);
  }

 private:
  /// The nodes whose places led to a failure, one bit each. The last bit stands for all later nodes.
  using Blame = std::uint64_t;
  static constexpr NodeIndex kLastBit = 63;
  static constexpr Blame kEveryNode = ~Blame{0};
  /// Blames no node, so every level of the search returns.
  static constexpr Blame kStop = 0;

  static Blame blame_on(NodeIndex node) { return Blame{1} << std::min(node, kLastBit); }

  std::uint8_t* row(NodeIndex node) { return table_.data() + std::size_t{node} * large_.size(); }

  bool interchangeable(NodeIndex a, NodeIndex b) {
    budget_.spend(1);
    const NodeIndex size = small_.subtree_size(a);
    if (size != small_.subtree_size(b)) return false;
    for (NodeIndex i = 0; i < size; ++i) {
      if (small_[a + i].edge != small_[b + i].edge) return false;
      if (small_.subtree_size(a + i) != small_.subtree_size(b + i)) return false;
    }
    return std::equal(row(a), row(a + size), row(b));
  }

  Blame place_from(NodeIndex node, const MapVisitor& visit) {
    if (node == small_.size()) return visit(map_) ? kEveryNode : kStop;
    const bool child_edge = small_[node].edge == Edge::Child;
    const NodeIndex above = map_[small_[node].parent];
    Blame blame = blame_on(small_[node].parent);
    NodeIndex first = above + 1;
    if (!twins_.empty() && twins_[node] != kNoNode) {
      first = map_[twins_[node]];
      blame |= blame_on(twins_[node]);
    }
    for (NodeIndex place = first; place < large_.end(above);
         place = child_edge ? large_.end(place) : place + 1) {
      budget_.spend(1);
      if (row(node)[place] == 0) continue;
      if (holders_[place] != kNoNode) {
        blame |= blame_on(holders_[place]);
        continue;
      }
      map_[node] = place;
      holders_[place] = node;
      const Blame later = place_from(node + 1, visit);
      holders_[place] = kNoNode;
      if ((later & blame_on(node)) == 0) return later;
      blame |= later;
    }
    return blame;
  }

  const Tree& small_;
  const Tree& large_;
  Budget& budget_;
  std::vector<std::uint8_t> table_;  ///< A row for each node of `small_`, a column for each of `large_`.
  NodeMap twins_;                    ///< The last earlier sibling that could swap places with a node.
  NodeMap map_;
  NodeMap holders_;  ///< The inverse of `map_`.
};

}  // namespace

std::optional<NodeMap> find_monomorphism(const Tree& small, const Tree& large, Workspace& workspace,
                                         const NodeMap& pins) {
  Embedder embedder(small, large, workspace.budget);
  const auto fits = [&](NodeIndex node, NodeIndex place) {
    return (pins.empty() || pins[node] == kNoNode || pins[node] == place) &&
           workspace.labels.implies(large[place].label, small[node].label, workspace.budget);
  };
  if (!embedder.fill_table(fits)) return std::nullopt;
  std::optional<NodeMap> found;
  embedder.skip_symmetric_maps();
  embedder.search([&](const NodeMap& map) {
    found = map;
    return false;
  });
  return found;
}

void for_each_monomorphism(const Tree& small, const Tree& large, Workspace& workspace,
                           const MapVisitor& visit) {
  // The search for one map is the quicker way to learn that there is none.
  if (!find_monomorphism(small, large, workspace)) return;
  const auto fits = [&](NodeIndex node, NodeIndex place) {
    return workspace.labels.implies(large[place].label, small[node].label, workspace.budget);
  };
  for_each_monomorphism(small, large, fits, workspace.budget, visit);
}

void for_each_monomorphism(const Tree& small, const Tree& large,
                           const std::function<bool(NodeIndex, NodeIndex)>& fits, Budget& budget,
                           const MapVisitor& visit) {
  Embedder embedder(small, large, budget);
  if (embedder.fill_table(fits)) embedder.search(visit);
}

}  // namespace xmlspec::calculus
