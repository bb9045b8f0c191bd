#include "core/pattern/describe_claim.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "core/pattern/printer.hpp"
#include "core/support/text.hpp"

namespace xmlspec::words {
namespace {

constexpr std::size_t kLongestList = 12;
constexpr std::size_t kLongestQuote = 80;

std::string_view junction_word(Junction junction) {
  return junction == Junction::And ? "and" : "or";
}

std::string verb_words(const Claim& claim, Mood mood) {
  struct Forms {
    std::string_view plain;
    std::string_view third_person;
  };
  static constexpr std::array<Forms, 9> kForms = {{{"have", "has"},
                                                   {"have", "has"},
                                                   {"be", "is"},
                                                   {"be named", "is named"},
                                                   {"start with", "starts with"},
                                                   {"end with", "ends with"},
                                                   {"contain", "contains"},
                                                   {"match", "matches"},
                                                   {"satisfy", "satisfies"}}};
  const Forms& forms = kForms.at(static_cast<std::size_t>(claim.verb));
  if (mood == Mood::Permission) return std::string(claim.negated ? "may not " : "may ").append(forms.plain);
  if (mood == Mood::Demand) {
    if (claim.verb == Verb::Have && !claim.negated) return "needs";
    return std::string(claim.negated ? "must not " : "must ").append(forms.plain);
  }
  if (!claim.negated) return std::string(forms.third_person);
  if (claim.verb == Verb::BeNamed) return "is not named";
  return claim.verb == Verb::Be ? "is not" : std::string("does not ").append(forms.plain);
}

bool starts_with_vowel_sound(std::string_view noun) {
  std::string word;
  for (const char c : noun.substr(noun.starts_with('<') ? 1 : 0, 4)) {
    if (std::isalpha(static_cast<unsigned char>(c)) == 0) break;
    word += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  if (word.empty()) return false;
  const bool spelled_out =
      word.size() == 1 || (word.size() > 2 && word.find_first_of("aeiouy") == std::string::npos);
  if (spelled_out) return std::string_view("aefhilmnorsx").find(word[0]) != std::string_view::npos;
  for (const std::string_view start : {"uni", "us", "ur", "ut", "uu", "eu", "one"}) {
    if (word.starts_with(start)) return false;
  }
  return std::string_view("aeiou").find(word[0]) != std::string_view::npos;
}

Claim comparison_claim(const ValueTest& test) {
  static constexpr std::array<std::string_view, 6> kWords = {
      "", "", "less than ", "at most ", "greater than ", "at least "};
  const auto item = [&](std::size_t i) -> std::string {
    const auto* text = std::get_if<std::string>(&test.literals[i]);
    if (text == nullptr) return clip(to_text(test.literals[i]), kLongestQuote);
    return !text->empty() ? quoted(*text) : test.normalize ? kBlank : kEmpty;
  };
  return {.verb = Verb::Be,
          .object = std::string(kWords.at(static_cast<std::size_t>(test.op))) +
                    listed(test.literals.size(), item, Junction::Or),
          .negated = test.op == Comparison::NotEqual,
          .open = test.literals.size() > 1};
}

Claim unnormalized_claim(const ValueTest& test) {
  switch (test.kind) {
    case ValueTest::Kind::StartsWith:
      return {Verb::StartWith, quoted(test.text)};
    case ValueTest::Kind::EndsWith:
      return {Verb::EndWith, quoted(test.text)};
    case ValueTest::Kind::Contains:
      return {Verb::Contain, quoted(test.text)};
    case ValueTest::Kind::Matches:
      return {Verb::Match, "the regex " + quoted(test.text) + (test.ignore_case ? " (ignoring case)" : "")};
    case ValueTest::Kind::Length:
      if (test.length == 0 && (test.op == Comparison::Greater || test.op == Comparison::Equal)) {
        return {Verb::Be, test.normalize ? kBlank : kEmpty, test.op == Comparison::Greater};
      }
      return {Verb::Be,
              fmt::format("{} {} character{} long", bound_words(test.op), test.length,
                          test.length == 1 ? "" : "s"),
              test.op == Comparison::NotEqual};
    case ValueTest::Kind::Compare:
      break;
  }
  return comparison_claim(test);
}

}  // namespace

Claim negation(Claim claim) {
  claim.negated = !claim.negated;
  return claim;
}

bool close_ranks(std::vector<Claim>& claims) {
  if (claims.size() < 2) return true;
  std::ranges::stable_sort(claims, {},
                           [](const Claim& claim) { return std::pair(claim.about_document, claim.open); });
  return std::none_of(claims.begin(), claims.end() - 1, [](const Claim& claim) { return claim.open; });
}

bool share_verb(const Claim& a, const Claim& b) {
  return a.verb == b.verb && a.negated == b.negated && a.about_document == b.about_document && !a.open;
}

std::string sentence(std::string_view subject, std::vector<Claim> claims, Junction junction, Mood mood) {
  close_ranks(claims);
  std::string text(subject);
  if (claims[0].about_document && subject != kTheDocument) {
    text = subject == kIt ? std::string(kTheDocument) : fmt::format("for {}, {}", subject, kTheDocument);
  }
  for (std::size_t begin = 0, end = 1; begin < claims.size(); begin = end++) {
    const Claim& first = claims[begin];
    while (end < claims.size() && !first.negated && share_verb(claims[end - 1], claims[end])) ++end;
    if (begin > 0) {
      const bool new_subject = first.about_document != claims[begin - 1].about_document;
      text.append(new_subject || claims.size() > 2 || claims[0].open ? ", " : " ")
          .append(junction_word(junction));
      if (new_subject) text.append(" ").append(kTheDocument);
    }
    if (!text.empty()) text += ' ';
    text += verb_words(first, mood) + ' ';
    text += listed(
        end - begin, [&](std::size_t i) { return claims[begin + i].object; }, junction);
  }
  return text;
}

std::string listed(std::size_t size, const std::function<std::string(std::size_t)>& item, Junction junction) {
  if (size == 1) return item(0);
  const std::size_t shown = size > kLongestList ? kLongestList - 2 : size;
  std::vector<std::string> items;
  items.reserve(shown + 1);
  for (std::size_t i = 0; i < shown; ++i) items.push_back(item(i));
  if (shown < size)
    items.push_back(fmt::format("{}{} more", junction == Junction::Or ? "one of " : "", size - shown));
  return join_words(items, junction_word(junction));
}

std::string quoted(std::string_view text) {
  return to_text(Literal(clip(text, kLongestQuote)));
}

std::string amount(std::int64_t number) {
  return number == 1 ? "one" : number == 2 ? "two" : std::to_string(number);
}

std::string_view bound_words(Comparison op) {
  static constexpr std::array<std::string_view, 6> kWords = {"exactly", "exactly",   "fewer than",
                                                             "at most", "more than", "at least"};
  return kWords.at(static_cast<std::size_t>(op));
}

std::string with_article(std::string_view noun) {
  return std::string(starts_with_vowel_sound(noun) ? "an " : "a ").append(noun);
}

Claim value_claim(const ValueTest& test) {
  Claim claim = unnormalized_claim(test);
  if (test.normalize && claim.object != kBlank) claim.object += " (with white space normalized)";
  return claim;
}

}  // namespace xmlspec::words
