#include "core/solver/values/machine.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace xmlspec::values {
namespace {

const CharSet& word_characters() {
  static const CharSet kWord{{'0', '9' + 1, 'A', 'Z' + 1, '_', '_' + 1, 'a', 'z' + 1}};
  return kWord;
}

}  // namespace

void Machine::add_sets(const Nfa& nfa, std::vector<const CharSet*>& sets) {
  static const CharSet kNewline = CharSet::of('\n');
  static const CharSet kBeyondAscii{{0x80}};
  sets.insert(sets.end(), nfa.sets.begin(), nfa.sets.end());
  if (nfa.sees_neighbours) sets.insert(sets.end(), {&word_characters(), &kNewline, &kBeyondAscii});
}

Machine::Machine(const Nfa& nfa, std::span<const char32_t> letters, Effort& effort)
    : nfa_(nfa), letters_(letters), effort_(effort), states_(effort), visited_in_(nfa.code.size(), 0) {
  for (const State settled : {kMatched, kFailed}) intern(std::array{settled});
  intern(std::array{static_cast<std::uint32_t>(Side::Nothing), 0U});
  facts_[kMatched] = {.matches = Facts::AtEnd::Yes};
  facts_[kStart].distance = 0;
  // RE2 searches bytes, so a lone \B also matches between the bytes of one character.
  matches_inside_character_ =
      nfa.sees_neighbours && follow(std::array{static_cast<std::uint32_t>(Side::Other), 0U}, Side::Other);
}

bool Machine::allows(Instruction::Kind assertion, Side before, Side after) {
  switch (assertion) {
    case Instruction::Kind::TextStart:
      return before == Side::Nothing;
    case Instruction::Kind::TextEnd:
      return after == Side::Nothing;
    case Instruction::Kind::LineStart:
      return before == Side::Nothing || before == Side::Newline;
    case Instruction::Kind::LineEnd:
      return after == Side::Nothing || after == Side::Newline;
    default:
      return ((before == Side::Word) != (after == Side::Word)) == (assertion == Instruction::Kind::WordEdge);
  }
}

Machine::Side Machine::side_of(char32_t c) const {
  if (!nfa_.sees_neighbours) return Side::Other;
  if (c == '\n') return Side::Newline;
  return word_characters().contains(c) ? Side::Word : Side::Other;
}

Machine::State Machine::intern(std::span<const std::uint32_t> tuple) {
  const State state = states_.intern(tuple);
  if (state == facts_.size()) {
    effort_.keep(sizeof(Facts));
    std::uint32_t nearest = Nfa::kNever;
    for (const std::uint32_t place : tuple.subspan(1)) nearest = std::min(nearest, nfa_.distance[place]);
    facts_.push_back({.distance = nearest});
  }
  return state;
}

bool Machine::follow(std::span<const std::uint32_t> tuple, Side after) {
  ++visit_;
  reads_.clear();
  pending_.assign(tuple.begin() + 1, tuple.end());
  while (!pending_.empty()) {
    effort_.work(1);
    const std::uint32_t place = pending_.back();
    pending_.pop_back();
    if (std::exchange(visited_in_[place], visit_) == visit_) continue;
    const Instruction& instruction = nfa_.code[place];
    switch (instruction.kind) {
      case Instruction::Kind::Match:
        return true;
      case Instruction::Kind::Read:
        if (nfa_.distance[place] != Nfa::kNever) reads_.push_back(place);
        break;
      case Instruction::Kind::Fork:
        pending_.push_back(place + 1);
        [[fallthrough]];
      case Instruction::Kind::Jump:
        pending_.push_back(place + static_cast<std::uint32_t>(instruction.offset));
        break;
      default:
        if (allows(instruction.kind, static_cast<Side>(tuple[0]), after)) pending_.push_back(place + 1);
    }
  }
  std::ranges::sort(reads_);
  return false;
}

Machine::State Machine::read(char32_t c) {
  if (matches_inside_character_ && c >= 0x80) return kMatched;
  effort_.work(reads_.size() + 1);
  pending_.assign(1, static_cast<std::uint32_t>(side_of(c)));
  for (const std::uint32_t place : reads_) {
    if (!nfa_.code[place].set->contains(c)) continue;
    if (nfa_.code[place + 1].kind == Instruction::Kind::Match) return kMatched;
    pending_.push_back(place + 1);
  }
  return pending_.size() == 1 ? kFailed : intern(pending_);
}

void Machine::expand(State state) {
  effort_.keep(letters_.size() * sizeof(State));
  const std::size_t row = moves_.size();
  facts_[state].row = static_cast<std::uint32_t>(row);
  moves_.resize(row + letters_.size(), kMatched);
  for (const Side after : {Side::Other, Side::Word, Side::Newline}) {
    if ((after != Side::Other && !nfa_.sees_neighbours) || follow(states_[state], after)) continue;
    for (std::size_t letter = 0; letter < letters_.size(); ++letter) {
      if (side_of(letters_[letter]) == after) moves_[row + letter] = read(letters_[letter]);
    }
  }
}

Machine::State Machine::next(State state, std::size_t letter) {
  if (state < kStart) return state;
  if (facts_[state].row == kUnexpanded) expand(state);
  return moves_[facts_[state].row + letter];
}

bool Machine::matches(State state) {
  Facts::AtEnd& known = facts_[state].matches;
  if (known == Facts::AtEnd::Unknown) {
    known = follow(states_[state], Side::Nothing) ? Facts::AtEnd::Yes : Facts::AtEnd::No;
  }
  return known == Facts::AtEnd::Yes;
}

Machine::State Machine::part(State state, std::size_t index) {
  return intern(std::array{states_[state][0], states_[state][index + 1]});
}

}  // namespace xmlspec::values
