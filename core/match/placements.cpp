// A forest is summed up by the set of pieces of a shape that can be placed in it one-to-one. A piece
// is a union of whole subtrees of the shape, held as a bit mask; equal leaves share a counter.
// For `/a[.//b][.//*[c]]`, the tree `<b><c/></b>` has the pieces {}, {b}, {*}, {*, c}, {b, *}, ...
// Forests side by side unite disjoint pieces, and a node on top takes at most one more part.
//
// For `forall`, a piece of old parts carries every set of new parts that fits beside that very
// placement. A whole match that carries no whole set of new parts is a violation. A plain pattern is
// the case where nothing is carried.
//
// Sets of pieces are exponential in the shape, but there are finitely many, and each transition is
// worked out once. After that a node costs a hash look-up.
#include "core/match/placements.hpp"

#include <bit>
#include <limits>
#include <stdexcept>

namespace xmlspec {
namespace {

/// A counter has a spare bit, so that adding two never runs into the next field.
std::size_t field_width(const Shape::Part& part) {
  return part.copies == 1 ? 1 : std::bit_width(part.copies) + 1;
}

}  // namespace

bool Placements::has_room_for(const Shape& shape) {
  std::size_t bits = 0;
  for (StepId id = 1; id < shape.parts.size(); ++id) bits += field_width(shape.parts[id]);
  return bits <= std::numeric_limits<Mask>::digits;
}

Placements::Layout Placements::lay_out(const Shape& shape) {
  Layout layout{.fields = std::vector<Field>(shape.parts.size())};
  std::size_t shift = 0;
  for (StepId id = 1; id < shape.parts.size(); ++id) {
    const Shape::Part& part = shape.parts[id];
    Field& field = layout.fields[id];
    Field& parent = layout.fields[part.parent];
    field.one = Mask{1} << shift;
    field.full = field.one * part.copies;
    field.all_bits = ((Mask{1} << field_width(part)) - 1) << shift;
    field.parent = parent.one;
    field.child_edge = part.edge == Edge::Child;
    shift += field_width(part);
    (part.is_new ? parent.new_children : parent.old_children) |= field.full;
    (part.is_new ? layout.new_full : layout.old_full) |= field.full;
    if (part.is_new) layout.new_bits |= field.all_bits;
    if (part.copies == 1) {
      layout.single_bits |= field.one;
    } else {
      layout.counted.push_back(id);
    }
  }
  return layout;
}

Placements::Placements(const std::vector<Shape>& shapes) {
  std::vector<Item> empty;
  for (const Shape& shape : shapes) {
    empty.push_back({.shape = static_cast<std::uint32_t>(layouts_.size())});
    if (shape.has_new_parts()) empty.back().extensions = {0};
    if (!has_room_for(shape))
      throw std::length_error("too many steps of a pattern compete for the same elements");
    layouts_.push_back(lay_out(shape));
  }
  intern({});
  intern(std::move(empty));
  label(std::vector<Offer>(shapes.size()));
}

bool Placements::Layout::disjoint(Mask a, Mask b) const {
  return (a & b & single_bits) == 0 && std::ranges::all_of(counted, [&](StepId id) {
           return ((a + b) & fields[id].all_bits) <= fields[id].full;
         });
}

/// A part on a child edge is of use only if its parent lands right above it.
bool Placements::Layout::strands_a_child(Mask before, Mask after) const {
  return std::ranges::any_of(fields, [&](const Field& field) {
    return field.child_edge && (before & field.all_bits) != 0 && (after & field.parent) == 0;
  });
}

bool Placements::Layout::can_place(const Field& field, Mask placed, Mask children) {
  // A counter never passes `full`, so it has all the bits of `full` only when it equals it.
  return (placed & field.all_bits) != field.full && (placed & children) == children;
}

Placements::State Placements::intern(std::vector<Item> items) {
  for (Item& item : items) sort_unique(item.extensions);
  sort_unique(items);
  // Of two placements of the same parts, the one that is harder to extend is the better violation.
  std::vector<Item> best;
  for (std::size_t begin = 0, end = 0; begin < items.size(); begin = end) {
    while (end < items.size() && items[end].shape == items[begin].shape &&
           items[end].placed == items[begin].placed) {
      ++end;
    }
    for (std::size_t i = begin; i < end; ++i) {
      bool beaten = false;
      for (std::size_t j = begin; j < end && !beaten; ++j) {
        beaten = i != j && std::ranges::includes(items[i].extensions, items[j].extensions);
      }
      if (!beaten) best.push_back(items[i]);
    }
  }
  return states_.intern(best);
}

Placements::State Placements::beside(State left, State right) {
  if (left == kEmpty || right == kEmpty) return left == kEmpty ? right : left;
  const auto [known, added] = beside_.try_emplace(pair_key(std::min(left, right), std::max(left, right)));
  if (!added) return known->second;
  std::vector<Item> items;
  for (const Item& a : states_[left]) {
    const Layout& layout = layouts_[a.shape];
    for (const Item& b : states_[right]) {
      if (a.shape != b.shape || !layout.disjoint(a.placed, b.placed)) continue;
      items.push_back({a.shape, a.placed + b.placed});
      for (const Mask x : a.extensions) {
        for (const Mask y : b.extensions) {
          if (layout.disjoint(x, y)) items.back().extensions.push_back(x + y);
        }
      }
    }
  }
  return known->second = intern(std::move(items));
}

void Placements::add_lifted(const Item& item, const Offer& offer, std::vector<Item>& items) const {
  const Layout& layout = layouts_[item.shape];
  Item passed{item.shape, item.placed};
  for (const Mask extension : item.extensions) {
    if (!layout.strands_a_child(extension, item.placed | extension)) passed.extensions.push_back(extension);
  }
  for (const Field& field : layout.fields) {
    if ((offer.fits & field.one) == 0) continue;
    if ((field.one & layout.new_bits) != 0) {
      for (const Mask extension : item.extensions) {
        if (Layout::can_place(field, extension, field.new_children) &&
            !layout.strands_a_child(extension, item.placed | (extension + field.one))) {
          passed.extensions.push_back(extension + field.one);
        }
      }
      continue;
    }
    Item taken{item.shape, item.placed + field.one};
    if (!Layout::can_place(field, item.placed, field.old_children) ||
        layout.strands_a_child(item.placed, taken.placed)) {
      continue;
    }
    for (const Mask extension : item.extensions) {
      if ((offer.spoils & field.one) == 0 && (extension & field.new_children) == field.new_children &&
          !layout.strands_a_child(extension, taken.placed | extension)) {
        taken.extensions.push_back(extension);
      }
    }
    items.push_back(std::move(taken));
  }
  if (!offer.must && !layout.strands_a_child(item.placed, item.placed)) items.push_back(std::move(passed));
}

Placements::State Placements::under(Label node, State forest) {
  if (node == kBlank && forest == kEmpty) return kEmpty;
  const auto [known, added] = under_.try_emplace(pair_key(node, forest));
  if (!added) return known->second;
  std::vector<Item> items;
  for (const Item& item : states_[forest]) add_lifted(item, labels_[node][item.shape], items);
  return known->second = intern(std::move(items));
}

bool Placements::accepts(std::size_t shape, State forest) const {
  const Layout& layout = layouts_[shape];
  const std::vector<Item>& items = states_[forest];
  auto item =
      std::lower_bound(items.begin(), items.end(), Item{static_cast<std::uint32_t>(shape), layout.old_full});
  for (; item != items.end() && item->shape == shape; ++item) {
    if (!std::ranges::binary_search(item->extensions, layout.new_full)) return true;
  }
  return false;
}

}  // namespace xmlspec
