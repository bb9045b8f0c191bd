#pragma once

#include <string>

#include "plugin/lsp/open_files.hpp"
#include "plugin/lsp/problem.hpp"
#include "plugin/report/json.hpp"

// Our types as the protocol's JSON. nlohmann/json finds these by their names. Reading what has the wrong
// shape throws a Json::exception or an RpcError.

namespace xmlspec::lsp {

void from_json(const Json& json, Point& point);
void from_json(const Json& json, Range& range);
void from_json(const Json& json, TextEdit& edit);

void to_json(Json& json, const Point& point);
void to_json(Json& json, const Range& range);
void to_json(Json& json, const Note& note);
void to_json(Json& json, const Problem& problem);

/// The value at a JSON pointer such as "/context/only", or null if there is none.
const Json& optional_at(const Json& json, const std::string& pointer);

}  // namespace xmlspec::lsp
