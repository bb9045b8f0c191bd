#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace xmlspec {

/// The kinds of mapping in a schema file.
enum class Place : std::uint8_t { Schema, Clause, Alternative, Examples, Project, Route };

/// The keys that a mapping may have. A test holds xmlspec.schema.json to these lists.
const std::vector<std::string>& keys_of(Place place);

bool is_known_key(std::string_view key);
/// Whether this key's value is always one piece of text.
bool takes_text(std::string_view key);

/// What to do about a key that `place` does not have.
std::string unknown_key_hint(std::string_view key, Place place);

}  // namespace xmlspec
