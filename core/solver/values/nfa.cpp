// RE2 does not install the headers of its parser, so this file reads the syntax again.
//
// Jumps are relative, so a piece of code can be copied and joined as it is: `x{2,3}` is the code of x
// twice, then a fork over a third copy. Open groups are on a stack, so nesting needs no recursion.

#include "core/solver/values/nfa.hpp"

#include <fmt/core.h>

#include <deque>
#include <set>
#include <utility>

#include "core/solver/values/regex_scanner.hpp"

namespace xmlspec::values {
namespace {

using Code = std::vector<Instruction>;
using Op = Instruction::Kind;

std::int32_t length_of(const Code& code) {
  return static_cast<std::int32_t>(code.size());
}

void append_code(Code& code, const Code& more) {
  code.insert(code.end(), more.begin(), more.end());
}

Code repeated(const Code& body, const Repetition& times) {
  Code code;
  for (std::size_t i = 0; i < times.least; ++i) append_code(code, body);
  if (times.most) {
    for (std::size_t left = *times.most - times.least; left > 0; --left) {
      code.push_back({Op::Fork, static_cast<std::int32_t>(left) * (length_of(body) + 1)});
      append_code(code, body);
    }
  } else if (times.least > 0) {
    code.push_back({Op::Fork, -length_of(body)});
  } else {
    code.push_back({Op::Fork, length_of(body) + 2});
    append_code(code, body);
    code.push_back({Op::Jump, -length_of(body) - 1});
  }
  return code;
}

struct RegexFlags {
  bool ignore_case = false;
  bool multi_line = false;
  bool dot_takes_newline = false;
};

struct OpenGroup {
  RegexFlags flags;
  Code code;
  std::size_t alternative = 0;      ///< Where the current alternative starts.
  std::size_t last_piece = 0;       ///< Where the operand of a repetition would start.
  std::vector<std::size_t> to_end;  ///< The jumps that end the earlier alternatives.

  void add(const Code& piece) {
    last_piece = code.size();
    append_code(code, piece);
  }

  void repeat(const Repetition& times) {
    const Code body(code.begin() + static_cast<std::ptrdiff_t>(last_piece), code.end());
    code.resize(last_piece);
    add(repeated(body, times));
  }

  void start_alternative() {
    const auto start = static_cast<std::int32_t>(alternative);
    code.insert(code.begin() + start, {Op::Fork, length_of(code) - start + 2});
    to_end.push_back(code.size());
    code.push_back({Op::Jump});
    alternative = code.size();
  }

  Code close() {
    for (const std::size_t jump : to_end) code[jump].offset = static_cast<std::int32_t>(code.size() - jump);
    return std::move(code);
  }
};

class RegexReader {
 public:
  RegexReader(std::string_view regex, bool ignore_case, std::map<std::string, CharSet>& sets)
      : scanner_(regex), sets_(sets), groups_{{.flags = {.ignore_case = ignore_case}}} {}

  Code read(const Deadline& deadline) {
    while (!scanner_.done()) {
      deadline.check();
      read_piece();
    }
    Code code = repeated({any_character(true)}, {});
    append_code(code, groups_.back().close());
    code.push_back({Op::Match});
    return code;
  }

 private:
  const RegexFlags& flags() const { return groups_.back().flags; }

  void read_piece() {
    if (scanner_.take("(")) {
      open_group();
    } else if (scanner_.take(")")) {
      const Code group = groups_.back().close();
      groups_.pop_back();
      groups_.back().add(group);
    } else if (scanner_.take("|")) {
      groups_.back().start_alternative();
    } else if (scanner_.take("\\Q")) {
      while (!scanner_.done() && !scanner_.take("\\E")) groups_.back().add({literal(scanner_.take_raw())});
    } else if (const std::optional<Repetition> times = scanner_.take_repetition()) {
      groups_.back().repeat(*times);
    } else {
      groups_.back().add({read_atom()});
    }
  }

  void open_group() {
    RegexFlags inner = flags();
    if (scanner_.take("?P<") || scanner_.take("?<")) {
      scanner_.skip_past('>');
    } else if (scanner_.take("?")) {
      bool on = true;
      for (char32_t c = scanner_.take_raw(); c != ':'; c = scanner_.take_raw()) {
        if (c == '-') on = false;
        if (c == 'i') inner.ignore_case = on;
        if (c == 'm') inner.multi_line = on;
        if (c == 's') inner.dot_takes_newline = on;
        if (c == ')') {
          groups_.back().flags = inner;
          return;
        }
      }
    }
    groups_.push_back({.flags = inner});
  }

  Instruction read_atom() {
    if (scanner_.take("^")) return {flags().multi_line ? Op::LineStart : Op::TextStart};
    if (scanner_.take("$")) return {flags().multi_line ? Op::LineEnd : Op::TextEnd};
    if (scanner_.take("\\A")) return {Op::TextStart};
    if (scanner_.take("\\z")) return {Op::TextEnd};
    if (scanner_.take("\\b")) return {Op::WordEdge};
    if (scanner_.take("\\B")) return {Op::NoWordEdge};
    if (scanner_.take(".")) return any_character(flags().dot_takes_newline);
    CharClass char_class = scanner_.take_class();
    if (char_class.text[0] != '[' && !char_class.mentioned.empty()) return literal(char_class.mentioned[0]);
    return one_of(std::move(char_class));
  }

  static Instruction any_character(bool newline) {
    static const CharSet kAll{{0}};
    static const CharSet kAllButNewline{{0, '\n', '\n' + 1}};
    return {Op::Read, 0, newline ? &kAll : &kAllButNewline};
  }

  Instruction literal(char32_t c) {
    std::string text = fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(c));
    if (flags().ignore_case) return one_of({.text = std::move(text), .mentioned = {c}});
    return {Op::Read, 0, &sets_.try_emplace(std::move(text), CharSet::of(c)).first->second};
  }

  Instruction one_of(CharClass char_class) {
    char_class.ignore_case = flags().ignore_case;
    const std::string key = (char_class.ignore_case ? "(?i)" : "") + char_class.text;
    auto known = sets_.find(key);
    if (known == sets_.end()) known = sets_.emplace(key, members(char_class)).first;
    return {Op::Read, 0, &known->second};
  }

  RegexScanner scanner_;
  std::map<std::string, CharSet>& sets_;
  std::vector<OpenGroup> groups_;
};

/// Breadth-first back from Match, where only a Read costs anything.
std::vector<std::uint32_t> distances_to_match(const Code& code) {
  std::vector<std::vector<std::uint32_t>> sources(code.size());
  for (std::uint32_t at = 0; at + 1 < code.size(); ++at) {
    const Op op = code[at].kind;
    if (op == Op::Jump || op == Op::Fork)
      sources[at + static_cast<std::uint32_t>(code[at].offset)].push_back(at);
    if (op != Op::Jump && op != Op::TextStart) sources[at + 1].push_back(at);
  }
  std::vector<std::uint32_t> distance(code.size(), Nfa::kNever);
  std::deque<std::uint32_t> queue = {static_cast<std::uint32_t>(code.size() - 1)};
  distance[queue.front()] = 0;
  while (!queue.empty()) {
    const std::uint32_t at = queue.front();
    queue.pop_front();
    for (const std::uint32_t source : sources[at]) {
      const std::uint32_t cost = code[source].kind == Op::Read ? 1 : 0;
      if (distance[at] + cost >= distance[source]) continue;
      distance[source] = distance[at] + cost;
      queue.insert(cost == 0 ? queue.begin() : queue.end(), source);
    }
  }
  return distance;
}

}  // namespace

Nfa NfaCompiler::compile(std::string_view regex, bool ignore_case, const Deadline& deadline) {
  Nfa nfa{.code = RegexReader(regex, ignore_case, sets_).read(deadline)};
  nfa.distance = distances_to_match(nfa.code);
  std::set<const CharSet*> seen;
  for (const Instruction& instruction : nfa.code) {
    if (instruction.set != nullptr && seen.insert(instruction.set).second)
      nfa.sets.push_back(instruction.set);
    if (instruction.kind >= Op::LineStart) nfa.sees_neighbours = true;
  }
  return nfa;
}

}  // namespace xmlspec::values
