#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

namespace xmlspec::values {

/// A set of code points. Only what it says of XML characters matters.
struct CharSet {
  /// Ascending: where the set starts, stops, starts again, and so on.
  std::vector<char32_t> edges;

  static CharSet of(char32_t c) { return {{c, static_cast<char32_t>(c + 1)}}; }
  bool contains(char32_t c) const { return (std::ranges::upper_bound(edges, c) - edges.begin()) % 2 == 1; }
};

/// A piece of a regex that matches one character, such as `[^a-f]`, `\pL` or `k`.
struct CharClass {
  std::string text;
  bool ignore_case = false;
  bool unicode_property = false;    ///< It has a `\p` or `\P`.
  std::vector<char32_t> mentioned;  ///< The characters that it spells out, and the ends of its ranges.
};

/// What RE2 takes the class to mean, so that no Unicode table here can differ from RE2's.
CharSet members(const CharClass& char_class);

/// One XML character from each group that the sets do not tell apart: the most readable of its group.
/// The more readable come first.
std::vector<char32_t> representatives(std::span<const CharSet* const> sets);

}  // namespace xmlspec::values
