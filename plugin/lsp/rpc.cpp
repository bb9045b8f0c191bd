#include "plugin/lsp/rpc.hpp"

#include <fmt/core.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "core/support/text.hpp"

namespace xmlspec::lsp {
namespace {

constexpr int kMaxJsonDepth = 100;
constexpr std::size_t kEscapeSize = 6;  // \uXXXX

enum class Surrogate : std::uint8_t { None, High, Low };

Surrogate escaped_surrogate(std::string_view text, std::size_t at) {
  const std::string_view escape = text.substr(at, kEscapeSize);
  unsigned unit = 0;
  if (escape.starts_with("\\u")) std::from_chars(escape.data() + 2, escape.data() + escape.size(), unit, 16);
  if (unit < 0xD800 || unit > 0xDFFF) return Surrogate::None;
  return unit < 0xDC00 ? Surrogate::High : Surrogate::Low;
}

std::string with_bad_characters_replaced(std::string_view text) {
  std::string repaired;
  for (std::size_t at = 0; at < text.size();) {
    const Surrogate first = escaped_surrogate(text, at);
    std::size_t sound = text.substr(at, 2) == "\\\\" ? 2 : 0;
    if (first == Surrogate::High && escaped_surrogate(text, at + kEscapeSize) == Surrogate::Low) {
      sound = 2 * kEscapeSize;
    }
    if (sound > 0) {
      repaired += text.substr(at, sound);
      at += sound;
    } else if (first != Surrogate::None) {
      append_code_point(repaired, kReplacementCharacter);
      at += kEscapeSize;
    } else {
      append_code_point(repaired, next_code_point(text, at));
    }
  }
  return repaired;
}

Json parse_json(const std::string& text) {
  // Copying a value recurses on its depth.
  const auto limit_depth = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > kMaxJsonDepth) throw RpcError(ErrorCode::ParseError, "the JSON is nested too deeply");
    return true;
  };
  Json value = Json::parse(text, limit_depth, /*allow_exceptions=*/false);
  if (!value.is_discarded()) return value;
  try {
    return Json::parse(with_bad_characters_replaced(text), limit_depth);
  } catch (const Json::exception& error) {
    throw RpcError(ErrorCode::ParseError, clip(error.what(), 300));
  }
}

void read_envelope(Json value, Message& message) {
  const auto refuse = [](const char* why) { throw RpcError(ErrorCode::InvalidRequest, why); };
  if (!value.is_object()) refuse("a message must be one JSON object");
  if (!value.contains("method") && (value.contains("result") || value.contains("error"))) return;
  if (const auto id = value.find("id"); id != value.end()) {
    if (!id->is_number() && !id->is_string() && !id->is_null()) refuse("'id' must be a number or a string");
    message.id = json_text(*id);
  }
  if (value["jsonrpc"] != "2.0") refuse(R"('jsonrpc' must be "2.0")");
  if (!value["method"].is_string()) refuse("'method' must be a string");
  message.method = value["method"].get<std::string>();
  message.params = std::make_shared<const Json>(std::move(value["params"]));
}

}  // namespace

Message parse_frame(const Frame& frame) {
  Message message;
  try {
    if (!frame.problem.empty()) throw RpcError(ErrorCode::ParseError, frame.problem);
    read_envelope(parse_json(frame.body), message);
  } catch (const RpcError& error) {
    message.error = error;
  }
  return message;
}

std::string result_text(const std::string& id, const Json& result) {
  return fmt::format(R"({{"jsonrpc":"2.0","id":{},"result":{}}})", id, json_text(result));
}

std::string error_text(const std::optional<std::string>& id, const RpcError& error) {
  return fmt::format(R"({{"jsonrpc":"2.0","id":{},"error":{{"code":{},"message":{}}}}})", id.value_or("null"),
                     static_cast<int>(error.code()), json_string(error.what()));
}

std::string notification_text(const std::string& method, const Json& params) {
  return fmt::format(R"({{"jsonrpc":"2.0","method":{},"params":{}}})", json_string(method),
                     json_text(params));
}

}  // namespace xmlspec::lsp
