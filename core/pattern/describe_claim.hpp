#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/pattern/value_test.hpp"

/// The English that `describe` and `explain` share.
namespace xmlspec::words {

enum class Verb : std::uint8_t { Have, HaveSoMany, Be, BeNamed, StartWith, EndWith, Contain, Match, Satisfy };

/// Something said of a node, such as (Have, "a <b> child"), before it has a subject or a mood.
struct Claim {
  Verb verb = Verb::Satisfy;
  std::string object;
  bool negated = false;
  /// A following "and" or "or" would seem to continue the object, as after "a <b> child with a <c> child".
  bool open = false;
  bool about_document = false;
};

Claim negation(Claim claim);

/// "has a <b> child", "needs a <b> child", or "may have a <b> child".
enum class Mood : std::uint8_t { Fact, Demand, Permission };
enum class Junction : std::uint8_t { And, Or };

inline constexpr std::string_view kTheDocument = "the document";
inline constexpr std::string_view kIt = "it";
inline constexpr const char* kEmpty = "empty";
inline constexpr const char* kBlank = "blank";

/// "<a> needs a <b> child and a <c> child, and must not be empty". There is at least one claim.
std::string sentence(std::string_view subject, std::vector<Claim> claims, Junction junction, Mood mood);

/// Moves the open claims to the end. True if then no claim follows an open one.
bool close_ranks(std::vector<Claim>& claims);
/// Whether the objects can share one verb.
bool share_verb(const Claim& a, const Claim& b);

/// "a, b or c". Of a long list it asks for the first few items only, and counts the rest.
std::string listed(std::size_t size, const std::function<std::string(std::size_t)>& item, Junction junction);
/// In quotes, and clipped.
std::string quoted(std::string_view text);
/// "one", "two", "3".
std::string amount(std::int64_t number);
/// "at most", "more than". NotEqual is worded as Equal, for a negated claim.
std::string_view bound_words(Comparison op);
/// "a <b>", "an <item>".
std::string with_article(std::string_view noun);

/// That a value passes the test.
Claim value_claim(const ValueTest& test);

}  // namespace xmlspec::words
