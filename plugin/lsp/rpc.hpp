#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "plugin/lsp/transport.hpp"
#include "plugin/report/json.hpp"

namespace xmlspec::lsp {

enum class ErrorCode : std::int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
};

class RpcError : public std::runtime_error {
 public:
  RpcError(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

/// A request, a notification, or something malformed. A client's response has no method and no error.
struct Message {
  std::optional<std::string> id;  ///< As JSON text. A notification has none.
  std::string method;
  std::shared_ptr<const Json> params;
  std::optional<RpcError> error;
};

/// Half a surrogate pair, or a byte that is not UTF-8, reads as U+FFFD: editors do send them, and to drop
/// the edit would leave our copy of the text wrong from then on.
Message parse_frame(const Frame& frame);

std::string result_text(const std::string& id, const Json& result);
std::string error_text(const std::optional<std::string>& id, const RpcError& error);
std::string notification_text(const std::string& method, const Json& params);

}  // namespace xmlspec::lsp
