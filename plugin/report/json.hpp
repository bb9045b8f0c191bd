#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace xmlspec {

/// Keeps its keys in the order that they were added. Include <nlohmann/json.hpp> to build one.
using Json = nlohmann::ordered_json;

/// JSON on one line, or indented by `indent`, without a line end. It is safe on a terminal, and bytes
/// that are not UTF-8 become U+FFFD.
std::string json_text(const Json& value, int indent = -1);

/// The same for one string, with its quotes.
std::string json_string(std::string_view text);

}  // namespace xmlspec
