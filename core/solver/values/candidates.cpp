// Comparisons need no automata, because they tell only a few kinds of value apart. For `. > 1` and
// `. != '2'` those are: the text '2', a number below 1, 1 itself, a number above 1, and any other text.
// One candidate of each kind decides the question, in time quadratic in the number of literals at worst.

#include "core/solver/values/candidates.hpp"

#include <numeric>
#include <tuple>
#include <unordered_set>

#include "core/support/interner.hpp"

namespace xmlspec::values {
namespace {

using Texts = std::unordered_set<std::string_view>;

Decimal negated(Decimal number) {
  number.negative = !number.negative && !number.digits.empty();
  return number;
}

/// The first multiple of 10^place above a number that is not negative.
Decimal next_multiple(const Decimal& number, std::int64_t place) {
  std::string digits = '0' + number.digits;
  digits.resize(number.digits.empty()
                    ? 1
                    : static_cast<std::size_t>(std::max<std::int64_t>(number.exponent - place, 0)) + 1,
                '0');
  auto digit = digits.rbegin();
  for (; *digit == '9'; ++digit) *digit = '0';
  ++*digit;
  return Decimal::parse(digits + 'e' + std::to_string(place)).value_or(Decimal{});
}

/// Drops demands from `refuters` while each candidate still fails one.
void drop_needless(const Problem& problem, std::span<const std::string> candidates,
                   std::vector<std::size_t>& refuters) {
  std::vector<std::vector<std::size_t>> refuted(refuters.size());
  std::vector<std::size_t> times_refuted(candidates.size(), 0);
  for (std::size_t r = 0; r < refuters.size(); ++r) {
    problem.deadline.check();
    for (std::size_t c = 0; c < candidates.size(); ++c) {
      if (meets(problem.demands[refuters[r]], candidates[c])) continue;
      refuted[r].push_back(c);
      ++times_refuted[c];
    }
  }
  std::vector<std::size_t> needed;
  for (std::size_t r = 0; r < refuters.size(); ++r) {
    if (std::ranges::any_of(refuted[r], [&](std::size_t c) { return times_refuted[c] == 1; })) {
      needed.push_back(refuters[r]);
    } else {
      for (const std::size_t c : refuted[r]) --times_refuted[c];
    }
  }
  refuters = std::move(needed);
}

/// The first candidate that meets the `chosen` demands, or else a few demands that no candidate meets.
ValueAnswer try_candidates(const Problem& problem, std::span<const std::size_t> chosen,
                           std::vector<std::string> candidates) {
  const Texts avoided(problem.avoid.begin(), problem.avoid.end());
  std::erase_if(candidates, [&](const std::string& text) {
    return avoided.contains(text) || !can_carry(problem.owner, text);
  });
  std::vector<std::size_t> refuters;
  for (const std::string& candidate : candidates) {
    problem.deadline.check();
    const auto refutes = [&](std::size_t index) { return !meets(problem.demands[index], candidate); };
    if (std::any_of(refuters.rbegin(), refuters.rend(), refutes)) continue;
    const auto refuter = std::ranges::find_if(chosen, refutes);
    if (refuter == chosen.end()) return {.kind = ValueAnswer::Kind::Found, .value = candidate};
    refuters.push_back(*refuter);
  }
  if (refuters.size() > 1) drop_needless(problem, candidates, refuters);
  return {.kind = ValueAnswer::Kind::None, .conflict = std::move(refuters)};
}

/// One value of each kind that some comparisons tell apart.
class Kinds {
 public:
  Kinds(const Problem& problem, std::span<const std::size_t> comparisons)
      : owner_(problem.owner), mentioned_(problem.avoid.begin(), problem.avoid.end()) {
    for (const std::size_t index : comparisons) {
      const ValueTest& test = *problem.demands[index].test;
      for (const Literal& literal : test.literals) {
        if (const auto* text = std::get_if<std::string>(&literal)) {
          mentioned_.insert(*text);
          texts_.push_back(*text);
          if (test.normalize) normalized_.push_back(*text);
        } else {
          constants_.push_back(std::get<Decimal>(literal));
        }
      }
    }
    sort_unique(constants_);
  }

  /// The plainer ones first.
  std::vector<std::string> candidates() const {
    std::vector<std::string> found = {"", other_text()};
    add_numbers(found);
    std::sort(found.begin() + 2, found.end(), [](const std::string& a, const std::string& b) {
      return std::tuple(a.size(), a[0] == '-', std::string_view(a)) <
             std::tuple(b.size(), b[0] == '-', std::string_view(b));
    });
    found.insert(found.end(), texts_.begin(), texts_.end());
    for (const std::string_view text : normalized_) found.push_back(respaced(std::string(text)));
    return found;
  }

 private:
  std::string other_text() const {
    std::string text = "x";
    for (std::size_t n = 2; mentioned_.contains(text); ++n) text = 'x' + std::to_string(n);
    return text;
  }

  /// Another value that normalizes to `text`, if there is one.
  std::string respaced(std::string text) const {
    const std::size_t place = owner_ == ValueOwner::Attribute ? text.size() : text.find(' ');
    while (place != std::string::npos && mentioned_.contains(text)) text.insert(place, 1, ' ');
    return text;
  }

  std::string other_spelling(const Decimal& number) const {
    std::string text = number.to_string();
    while (mentioned_.contains(text)) {
      const bool has_point = text.find('.') != std::string::npos;
      text.insert(std::min(text.find('e'), text.size()), has_point ? "0" : ".0");
    }
    return text;
  }

  std::string other_number(std::optional<Decimal> low, std::optional<Decimal> high) const {
    const bool downward = high && *high <= Decimal{};
    while (true) {
      const Decimal number = number_between(low, high);
      if (!mentioned_.contains(number.to_string())) return number.to_string();
      (downward ? high : low) = number;
    }
  }

  void add_numbers(std::vector<std::string>& found) const {
    std::optional<Decimal> low;
    for (const Decimal& constant : constants_) {
      found.push_back(other_number(low, constant));
      found.push_back(other_spelling(constant));
      low = constant;
    }
    if (low) found.push_back(other_number(low, std::nullopt));
  }

  ValueOwner owner_;
  Texts mentioned_;
  std::vector<std::string_view> texts_;
  std::vector<std::string_view> normalized_;
  std::vector<Decimal> constants_;
};

}  // namespace

Decimal number_between(const std::optional<Decimal>& low, const std::optional<Decimal>& high) {
  constexpr std::int64_t kMostZeros = 20;
  if (high && *high <= Decimal{}) {
    return negated(number_between(negated(*high), low ? std::optional(negated(*low)) : std::nullopt));
  }
  if (!low || low->negative) return {};
  const std::int64_t last_place = low->exponent - std::ssize(low->digits);
  std::int64_t place = last_place > kMostZeros ? last_place : 0;
  if (high) place = std::min(place, high->exponent - 1);
  while (high && next_multiple(*low, place) >= *high) --place;
  return next_multiple(*low, place);
}

std::optional<ValueAnswer> decide_by_list(const Problem& problem) {
  std::optional<std::size_t> shortest;
  const auto literals = [&](std::size_t index) -> const auto& {
    return problem.demands[index].test->literals;
  };
  for (std::size_t i = 0; i < problem.demands.size(); ++i) {
    if (!wants_match(problem.demands[i]) || !is_text_list(*problem.demands[i].test)) continue;
    if (!shortest || literals(i).size() < literals(*shortest).size()) shortest = i;
  }
  if (!shortest) return std::nullopt;

  std::vector<std::string> candidates;
  for (const Literal& literal : literals(*shortest)) candidates.push_back(std::get<std::string>(literal));
  std::stable_partition(candidates.begin(), candidates.end(),
                        [](const std::string& text) { return text.empty(); });
  std::vector<std::size_t> all(problem.demands.size());
  std::iota(all.begin(), all.end(), 0);
  ValueAnswer answer = try_candidates(problem, all, std::move(candidates));
  if (answer.kind == ValueAnswer::Kind::None) answer.conflict.push_back(*shortest);
  return answer;
}

ValueAnswer decide_comparisons(const Problem& problem) {
  std::vector<std::size_t> comparisons;
  for (std::size_t i = 0; i < problem.demands.size(); ++i) {
    if (problem.demands[i].test->kind == ValueTest::Kind::Compare) comparisons.push_back(i);
  }
  // A demand for a match rules out most candidates by itself, which makes for a small conflict.
  std::stable_partition(comparisons.begin(), comparisons.end(),
                        [&](std::size_t i) { return wants_match(problem.demands[i]); });
  return try_candidates(problem, comparisons, Kinds(problem, comparisons).candidates());
}

}  // namespace xmlspec::values
