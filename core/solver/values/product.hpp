#pragma once

#include <cstdint>
#include <vector>

#include "core/solver/values/machine.hpp"
#include "core/solver/values/text_query.hpp"

namespace xmlspec::values {

/// The automaton of all the values that meet a query, built only as far as it is walked.
/// States are numbered in the order that they are first reached.
class Product {
 public:
  using State = std::uint32_t;
  static constexpr State kStart = 0;

  struct Move {
    State to = 0;
    char32_t character = 0;
    bool survives_normalizing = true;
  };

  Product(TextQuery query, Effort& effort);
  Product(const Product&) = delete;
  Product& operator=(const Product&) = delete;

  /// The moves that leave a chance, more readable characters first.
  std::vector<Move> moves(State state);
  bool accepts(State state);
  /// A guess at how far the state is from one that accepts.
  std::uint64_t remoteness(State state) const;

 private:
  /// Where a place in the value lies with respect to white space.
  enum Spacing : std::uint8_t { kLeading, kInWord, kBetweenWords, kTrailing };
  /// A state is a tuple: the two lengths by View, the Spacing, then a state of each machine.
  static constexpr std::size_t kSpacingSlot = 2;
  static constexpr std::size_t kMachineSlots = 3;

  void add_space_moves(std::size_t letter, std::vector<Move>& found);
  /// Adds the moves from `from_` on `letter`, which leaves `normalized_letter` after normalize-space.
  void add_moves(std::size_t letter, std::size_t normalized_letter, Spacing spacing,
                 std::vector<Move>& found);
  bool advance(std::array<std::size_t, 2> letter_by_view);
  void add_each_part(Move move, std::vector<Move>& found);

  TextQuery query_;
  Effort& effort_;
  std::vector<char32_t> letters_;
  std::size_t space_letter_ = 0;
  std::vector<Machine> machines_;
  TupleTable states_;
  std::vector<std::uint32_t> from_;
  std::vector<std::uint32_t> to_;
};

}  // namespace xmlspec::values
