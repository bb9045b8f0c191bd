#include "plugin/lsp/protocol.hpp"

#include <nlohmann/json.hpp>

#include "plugin/lsp/rpc.hpp"

namespace xmlspec::lsp {

void from_json(const Json& json, Point& point) {
  const auto count = [&](const std::string& key) {
    if (!json.at(key).is_number_unsigned()) {
      throw RpcError(ErrorCode::InvalidParams, "'" + key + "' must be a whole number, and not negative");
    }
    return json.at(key).get<std::size_t>();
  };
  point = {count("line"), count("character")};
}

void from_json(const Json& json, Range& range) {
  range = {json.at("start").get<Point>(), json.at("end").get<Point>()};
}

void from_json(const Json& json, TextEdit& edit) {
  json.at("text").get_to(edit.text);
  if (const Json& range = optional_at(json, "/range"); !range.is_null()) edit.range = range.get<Range>();
}

void to_json(Json& json, const Point& point) {
  json["line"] = point.line;
  json["character"] = point.character;
}

void to_json(Json& json, const Range& range) {
  json["start"] = range.start;
  json["end"] = range.end;
}

void to_json(Json& json, const Note& note) {
  json["location"]["uri"] = note.location.uri;
  json["location"]["range"] = note.location.range;
  json["message"] = note.message;
}

void to_json(Json& json, const Problem& problem) {
  json["range"] = problem.range;
  json["severity"] = problem.severity == Severity::Error ? 1 : problem.severity == Severity::Warning ? 2 : 3;
  json["source"] = "xmlspec";
  json["message"] = problem.message;
  if (!problem.code.empty()) json["code"] = problem.code;
  if (!problem.url.empty()) json["codeDescription"]["href"] = problem.url;
  if (!problem.notes.empty()) json["relatedInformation"] = problem.notes;
}

const Json& optional_at(const Json& json, const std::string& pointer) {
  static const Json kNull;
  const Json::json_pointer path(pointer);
  return json.contains(path) ? json.at(path) : kNull;
}

}  // namespace xmlspec::lsp
