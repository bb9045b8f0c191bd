#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/match/shape.hpp"
#include "core/support/interner.hpp"

namespace xmlspec {

/// A lazily built automaton that sums up a forest by the pieces of some shapes that fit into it.
class Placements {
 public:
  using State = std::uint32_t;
  using Label = std::uint32_t;
  using Mask = std::uint64_t;

  /// No placement at all, not even the empty one.
  static constexpr State kDead = 0;
  /// The state of an empty forest.
  static constexpr State kEmpty = 1;
  /// The label of a node on which no part can land.
  static constexpr Label kBlank = 0;

  /// What one node offers to one shape.
  struct Offer {
    Mask fits = 0;      ///< A `bit` for each part that can land here.
    Mask spoils = 0;    ///< The old parts among them whose extension fails here.
    bool must = false;  ///< One of `fits` has to land here.

    auto operator<=>(const Offer&) const = default;
  };

  /// Whether the shape's parts fit into a Mask, as they must.
  static bool has_room_for(const Shape& shape);

  explicit Placements(const std::vector<Shape>& shapes);

  Mask bit(std::size_t shape, StepId part) const { return layouts_[shape].fields[part].one; }
  /// One offer for each shape.
  Label label(const std::vector<Offer>& offers) { return labels_.intern(offers); }

  /// Two forests side by side.
  State beside(State left, State right);
  /// A forest with a node on top.
  State under(Label node, State forest);
  /// Whether a node with these children is the origin of a match that cannot be extended.
  bool accepts(std::size_t shape, State forest) const;

  std::size_t state_count() const { return states_.size(); }

 private:
  struct Field {
    Mask one = 0;
    Mask full = 0;  ///< `one` for each copy.
    Mask all_bits = 0;
    Mask old_children = 0;  ///< Their `full`.
    Mask new_children = 0;
    Mask parent = 0;
    bool child_edge = false;
  };

  struct Layout {
    std::vector<Field> fields;
    Mask old_full = 0;
    Mask new_full = 0;
    Mask new_bits = 0;
    Mask single_bits = 0;
    std::vector<StepId> counted;  ///< The parts with several copies.

    bool disjoint(Mask a, Mask b) const;
    bool strands_a_child(Mask before, Mask after) const;
    static bool can_place(const Field& field, Mask placed, Mask children);
  };

  /// Some old parts placed, and every set of new parts that fits along with them.
  struct Item {
    std::uint32_t shape = 0;
    Mask placed = 0;
    std::vector<Mask> extensions;

    auto operator<=>(const Item&) const = default;
  };

  static Layout lay_out(const Shape& shape);
  void add_lifted(const Item& item, const Offer& offer, std::vector<Item>& items) const;
  State intern(std::vector<Item> items);

  std::vector<Layout> layouts_;
  Interner<std::vector<Offer>> labels_;
  Interner<std::vector<Item>> states_;
  std::unordered_map<std::uint64_t, State> beside_;
  std::unordered_map<std::uint64_t, State> under_;
};

}  // namespace xmlspec
