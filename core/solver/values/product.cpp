// A state of the product is one state of each demand's machine, and a count of the characters so far.
//
// A machine for normalize-space must see one space between two words and none at the ends. So on white
// space after a word the product guesses: either another word will come, and those machines read a space
// now, or none will, and they read nothing. An element's value is the same without the leading and
// trailing choices.
//
// A regex that must not match needs all its places followed at once. One that must match needs only a
// lucky place, so a wide state is split into its parts. `a.{30}$` then has hundreds of states, not 2^30.

#include "core/solver/values/product.hpp"

#include <algorithm>

#include "core/support/text.hpp"

namespace xmlspec::values {
namespace {

constexpr std::size_t kNoLetter = SIZE_MAX;
/// A search for a plain word is in two places most of the time, and splitting those would only add states.
constexpr std::size_t kWidestWholeState = 2;

std::vector<char32_t> letters_of(const TextQuery& query) {
  static const CharSet kSpace = CharSet::of(' ');
  static const CharSet kOtherWhiteSpace{{'\t', '\r' + 1}};
  std::vector<const CharSet*> sets = {&kSpace, &kOtherWhiteSpace};
  for (const RegexDemand& demand : query.regexes) Machine::add_sets(*demand.nfa, sets);
  return representatives(sets);
}

}  // namespace

Product::Product(TextQuery query, Effort& effort)
    : query_(std::move(query)), effort_(effort), letters_(letters_of(query_)), states_(effort) {
  space_letter_ = static_cast<std::size_t>(std::ranges::find(letters_, U' ') - letters_.begin());
  machines_.reserve(query_.regexes.size());
  to_ = {0, 0, kLeading};
  for (const RegexDemand& demand : query_.regexes) {
    machines_.emplace_back(*demand.nfa, letters_, effort);
    to_.push_back(Machine::kStart);
  }
  states_.intern(to_);
}

std::vector<Product::Move> Product::moves(State state) {
  from_.assign(states_[state].begin(), states_[state].end());
  std::vector<Move> found;
  for (std::size_t letter = 0; letter < letters_.size(); ++letter) {
    if (is_xml_space(letters_[letter])) {
      add_space_moves(letter, found);
    } else if (from_[kSpacingSlot] != kTrailing) {
      add_moves(letter, letter, kInWord, found);
    }
  }
  return found;
}

void Product::add_space_moves(std::size_t letter, std::vector<Move>& found) {
  const auto spacing = static_cast<Spacing>(from_[kSpacingSlot]);
  const bool trimmed = query_.owner == ValueOwner::Element;
  if (spacing == kInWord) {
    add_moves(letter, space_letter_, kBetweenWords, found);
    if (!trimmed) add_moves(letter, kNoLetter, kTrailing, found);
  } else if (spacing == kBetweenWords || !trimmed) {
    add_moves(letter, kNoLetter, spacing, found);
  }
}

void Product::add_moves(std::size_t letter, std::size_t normalized_letter, Spacing spacing,
                        std::vector<Move>& found) {
  effort_.work(from_.size());
  to_ = from_;
  to_[kSpacingSlot] = spacing;
  if (advance({letter, normalized_letter})) {
    add_each_part({0, letters_[letter], normalized_letter != kNoLetter}, found);
  }
}

bool Product::advance(std::array<std::size_t, 2> letter_by_view) {
  for (const View view : {kRaw, kNormalized}) {
    const Lengths& lengths = query_.lengths[view];
    if (letter_by_view[view] != kNoLetter && to_[view] < lengths.horizon()) ++to_[view];
    if (to_[view] > lengths.most) return false;
  }
  for (std::size_t i = 0; i < machines_.size(); ++i) {
    const RegexDemand& demand = query_.regexes[i];
    if (letter_by_view[demand.view] == kNoLetter) continue;
    Machine::State& state = to_[kMachineSlots + i];
    state = machines_[i].next(state, letter_by_view[demand.view]);
    if (state == (demand.matches ? Machine::kFailed : Machine::kMatched)) return false;
    const std::int64_t room = query_.lengths[demand.view].most - to_[demand.view];
    if (demand.matches && machines_[i].distance(state) > room) return false;
  }
  return true;
}

void Product::add_each_part(Move move, std::vector<Move>& found) {
  struct Split {
    std::size_t machine;
    Machine::State whole;
    std::size_t part;
  };
  std::vector<Split> splits;
  for (std::size_t i = 0; i < machines_.size(); ++i) {
    const Machine::State state = to_[kMachineSlots + i];
    if (query_.regexes[i].matches && machines_[i].width(state) > kWidestWholeState)
      splits.push_back({i, state, 0});
  }
  for (bool more = true; more;) {
    for (const Split& split : splits) {
      to_[kMachineSlots + split.machine] = machines_[split.machine].part(split.whole, split.part);
    }
    move.to = states_.intern(to_);
    found.push_back(move);
    more = false;
    for (Split& split : splits) {  // Counts on, like an odometer.
      split.part = (split.part + 1) % machines_[split.machine].width(split.whole);
      more = split.part != 0;
      if (more) break;
    }
  }
}

bool Product::accepts(State state) {
  const std::span<const std::uint32_t> tuple = states_[state];
  if (tuple[kSpacingSlot] == kBetweenWords) return false;
  for (const View view : {kRaw, kNormalized}) {
    if (!query_.lengths[view].contains(tuple[view])) return false;
  }
  for (std::size_t i = 0; i < machines_.size(); ++i) {
    if (machines_[i].matches(tuple[kMachineSlots + i]) != query_.regexes[i].matches) return false;
  }
  return true;
}

std::uint64_t Product::remoteness(State state) const {
  const std::span<const std::uint32_t> tuple = states_[state];
  std::uint64_t sum = 0;
  for (const View view : {kRaw, kNormalized}) {
    sum += static_cast<std::uint64_t>(std::max<std::int64_t>(query_.lengths[view].least - tuple[view], 0));
  }
  for (std::size_t i = 0; i < machines_.size(); ++i) {
    if (query_.regexes[i].matches) sum += machines_[i].distance(tuple[kMachineSlots + i]);
  }
  return sum;
}

}  // namespace xmlspec::values
