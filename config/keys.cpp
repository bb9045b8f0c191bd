#include "config/keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/support/text.hpp"

namespace xmlspec {
namespace {

constexpr std::array<std::pair<Place, std::string_view>, 4> kHomes{{
    {Place::Schema, "at the top level of a schema"},
    {Place::Clause, "directly in a clause, which is an item of 'clauses'"},
    {Place::Examples, "under 'examples'"},
    {Place::Route, "in an item of 'apply'"},
}};

/// What Schematron and linters call our keys.
constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kForeignKeys{{
    {"rules", "clauses"},
    {"ns", "namespaces"},
    {"name", "id"},
    {"context", "each"},
    {"assert", "require"},
    {"test", "require"},
    {"report", "forbid"},
    {"level", "severity"},
    {"msg", "message"},
    {"ignore", "exclude"},
}};

bool has_key(Place place, std::string_view key) {
  return std::ranges::count(keys_of(place), key) > 0;
}

}  // namespace

const std::vector<std::string>& keys_of(Place place) {
  static const std::array<std::vector<std::string>, 6> keys{{
      {"xmlspec", "description", "namespaces", "default-namespace", "allow-ignore", "include", "clauses"},
      {"id", "exists", "forbid", "each", "require", "forall", "then", "any", "unique", "by", "refer", "to",
       "severity", "message", "description", "url", "examples"},
      {"exists", "forbid", "each", "require", "forall", "then", "any", "unique", "by", "refer", "to"},
      {"valid", "invalid"},
      {"xmlspec", "description", "apply"},
      {"files", "exclude", "schema"},
  }};
  return keys.at(static_cast<std::size_t>(place));
}

bool is_known_key(std::string_view key) {
  return key == "apply" ||
         std::ranges::any_of(kHomes, [&](const auto& home) { return has_key(home.first, key); });
}

bool takes_text(std::string_view key) {
  if (key == "any" || key == "by" || key == "examples") return false;
  return has_key(Place::Clause, key) || key == "schema";
}

std::string unknown_key_hint(std::string_view key, Place place) {
  if (const std::size_t colon = key.find(':'); colon < key.size() && has_key(place, key.substr(0, colon))) {
    return "put a space after the colon";
  }
  if (place == Place::Project && has_key(Place::Schema, key)) {
    return "a file with 'apply' only routes; move this to a schema that it names";
  }
  for (const auto& [home, where] : kHomes) {
    if (has_key(home, key)) return fmt::format("'{}' belongs {}; check the indentation", key, where);
  }
  for (const auto& [foreign, ours] : kForeignKeys) {
    if (key == foreign && has_key(place, ours)) return fmt::format("did you mean '{}'?", ours);
  }
  std::vector<std::string> known = keys_of(place);
  if (place == Place::Schema) known.emplace_back("apply");
  if (const auto nearest = nearest_word(key, known)) return fmt::format("did you mean '{}'?", *nearest);
  return "the keys here are " + join_words(known, "and");
}

}  // namespace xmlspec
