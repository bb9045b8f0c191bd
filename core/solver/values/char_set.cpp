#include "core/solver/values/char_set.hpp"

#include <re2/re2.h>

#include <cstdint>
#include <numeric>
#include <string_view>

#include "core/support/interner.hpp"
#include "core/support/text.hpp"

namespace xmlspec::values {
namespace {

constexpr char32_t kAsciiEnd = 0x80;
constexpr char32_t kCasedPlanesEnd = 0x20000;
constexpr char32_t kScriptPlanesEnd = 0x40000;

/// Ascending characters, such that the class treats each like all up to the next.
std::string probe_text(const CharClass& char_class) {
  // U+017F and U+212A are the only characters beyond ASCII that fold to a letter in it.
  std::vector<char32_t> sparse = {0x17F, 0x180, 0x212A, 0x212B, 0xE000, 0x10000};
  char32_t dense_end = kAsciiEnd;
  for (const char32_t c : char_class.mentioned) {
    sparse.insert(sparse.end(), {c, static_cast<char32_t>(c + 1)});
    if (char_class.ignore_case && c >= kAsciiEnd) dense_end = kCasedPlanesEnd;
  }
  if (char_class.unicode_property) {
    dense_end = kScriptPlanesEnd;
    // Beyond the scripts, Unicode has only tags, variation selectors and two private planes.
    for (char32_t c = 0xE0000; c <= 0xE1000; ++c) sparse.push_back(c);
    sparse.insert(sparse.end(), {0xF0000, 0xFFFFE, 0x100000, 0x10FFFE});
  }
  sort_unique(sparse);

  std::string text;
  for (char32_t c = 0; c <= dense_end; ++c) {
    if (is_xml_char(c)) append_code_point(text, c);
  }
  for (const char32_t c : sparse) {
    if (c > dense_end && is_xml_char(c)) append_code_point(text, c);
  }
  return text;
}

/// Lower is easier to read.
std::uint32_t obscurity(char32_t c) {
  static constexpr std::u32string_view kPlain =
      U"xabcdefghijklmnopqrstuvwyz1234567890XABCDEFGHIJKLMNOPQRSTUVWYZ-_.:/+=,;!?#$%*@^~|()[]{}\\`'\"><& ";
  constexpr std::uint32_t kTier = 0x200000;
  if (const std::size_t place = kPlain.find(c); place != std::u32string_view::npos) {
    return static_cast<std::uint32_t>(place);
  }
  if (c >= 0xC0) return c;
  return (c > 0xA0 ? kTier : 2 * kTier) + c;
}

}  // namespace

CharSet members(const CharClass& char_class) {
  const RE2 run((char_class.ignore_case ? "(?i:" : "(?:") + char_class.text + ")+", RE2::Quiet);
  const std::string text = probe_text(char_class);
  CharSet set;
  re2::StringPiece found;
  for (std::size_t at = 0;
       at < text.size() && run.Match(text, at, text.size(), RE2::UNANCHORED, &found, 1);) {
    at = static_cast<std::size_t>(found.data() - text.data());
    const std::size_t end = at + found.size();
    set.edges.push_back(next_code_point(text, at));
    at = end;
    if (at < text.size()) set.edges.push_back(next_code_point(text, at));
  }
  return set;
}

std::vector<char32_t> representatives(std::span<const CharSet* const> sets) {
  std::vector<char32_t> points(kAsciiEnd + 1);
  std::iota(points.begin(), points.end(), 0);
  points.insert(points.end(), {0xA1, 0xC0, 0xE000, 0x10000});
  for (const CharSet* set : sets) points.insert(points.end(), set->edges.begin(), set->edges.end());
  std::erase_if(points, [](char32_t c) { return !is_xml_char(c); });
  sort_unique(points);

  // Each set moves its own points out of their groups, into new ones.
  std::vector<std::size_t> group(points.size(), 0);
  std::vector<std::size_t> moved_to = {0};
  for (const CharSet* set : sets) {
    const std::size_t first_new = moved_to.size();
    for (std::size_t edge = 0; edge < set->edges.size(); edge += 2) {
      const char32_t end = edge + 1 < set->edges.size() ? set->edges[edge + 1] : 0x110000;
      auto i = static_cast<std::size_t>(std::ranges::lower_bound(points, set->edges[edge]) - points.begin());
      for (; i < points.size() && points[i] < end; ++i) {
        if (moved_to[group[i]] < first_new) {
          moved_to[group[i]] = moved_to.size();
          moved_to.push_back(0);
        }
        group[i] = moved_to[group[i]];
      }
    }
  }

  std::vector<char32_t> best(moved_to.size(), 0);
  for (std::size_t i = 0; i < points.size(); ++i) {
    char32_t& letter = best[group[i]];
    if (letter == 0 || obscurity(points[i]) < obscurity(letter)) letter = points[i];
  }
  std::erase(best, 0);
  std::ranges::sort(best, {}, obscurity);
  return best;
}

}  // namespace xmlspec::values
