#include "plugin/lsp/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "plugin/lsp/document_problems.hpp"
#include "plugin/lsp/protocol.hpp"
#include "plugin/lsp/uri.hpp"

namespace xmlspec::lsp {
namespace {

constexpr std::string_view kCapabilities = R"({
  "positionEncoding": "utf-16",
  "textDocumentSync": {"openClose": true, "change": 2, "save": true},
  "hoverProvider": true,
  "codeActionProvider": {"codeActionKinds": ["quickfix"]}
})";

std::string uri_in(const Json& params) {
  return params.at("textDocument").at("uri").get<std::string>();
}

std::optional<std::int64_t> version_in(const Json& params) {
  const Json& version = optional_at(params, "/textDocument/version");
  if (!version.is_number_integer()) return {};
  return version.get<std::int64_t>();
}

/// An absent list allows everything.
bool allows(const Json& list, const Json& item) {
  return !list.is_array() || list.empty() || std::find(list.begin(), list.end(), item) != list.end();
}

/// For use inside a `catch`.
RpcError current_error() {
  try {
    throw;
  } catch (const RpcError& error) {
    return error;
  } catch (const Json::exception& error) {
    return {ErrorCode::InvalidParams, error.what()};
  } catch (const std::exception& error) {
    return {ErrorCode::InternalError, error.what()};
  }
}

}  // namespace

Session::Session(ServerOptions options, std::function<void(const std::string&)> send,
                 std::function<void()> wake)
    : send_(std::move(send)),
      workspace_(std::move(options),
                 {.publish = std::bind_front(&Session::publish, this), .solver_finished = std::move(wake)}) {}

void Session::handle(std::span<const Message> messages) {
  std::map<std::string, const Message*> cancellations;
  for (const Message& message : messages) {
    if (message.method != "$/cancelRequest") continue;
    cancellations[json_text(optional_at(*message.params, "/id"))] = &message;
  }
  for (const Message& message : messages) {
    if (message.error) send_(error_text(message.id, *message.error));
    if (!message.params) continue;
    try {
      if (!message.id) {
        notice(message.method, *message.params);
      } else if (cancellations.contains(*message.id) && cancellations[*message.id] > &message) {
        throw RpcError(ErrorCode::RequestCancelled, "cancelled");
      } else {
        send_(result_text(*message.id, answer(message.method, *message.params)));
      }
    } catch (const std::exception&) {
      // JSON-RPC forbids any response to a notification.
      if (message.id) send_(error_text(message.id, current_error()));
      if (!message.id) log_error(fmt::format("{}: {}", message.method, current_error().what()));
    }
  }
}

void Session::refresh(const std::function<bool()>& is_stale) {
  try {
    if (phase_ == Phase::Running) workspace_.refresh(is_stale);
  } catch (const std::exception& error) {
    log_error(error.what());
  }
}

Json Session::answer(const std::string& method, const Json& params) {
  if (phase_ == Phase::ShutDown) throw RpcError(ErrorCode::InvalidRequest, "the server was shut down");
  if (method == "initialize") return initialize(params);
  if (phase_ == Phase::Starting) throw RpcError(ErrorCode::ServerNotInitialized, "send 'initialize' first");

  refresh([] { return false; });
  if (method == "textDocument/hover") return hover(params);
  if (method == "textDocument/codeAction") return code_actions(params);
  if (method != "shutdown") throw RpcError(ErrorCode::MethodNotFound, "unknown method " + method);
  phase_ = Phase::ShutDown;
  return nullptr;
}

/// Other notifications, such as that of a saved file, need no more than the refresh that follows them.
void Session::notice(const std::string& method, const Json& params) {
  if (phase_ != Phase::Running) return;
  OpenFiles& files = workspace_.files();
  if (method == "textDocument/didOpen") {
    const Json& document = params.at("textDocument");
    files.open(uri_in(params), document.value("languageId", ""), version_in(params),
               document.at("text").get<std::string>());
  } else if (method == "textDocument/didChange") {
    const auto edits = params.at("contentChanges").get<std::vector<TextEdit>>();
    if (!files.change(uri_in(params), version_in(params), edits)) {
      throw RpcError(ErrorCode::InvalidParams, uri_in(params) + " is not open");
    }
  } else if (method == "textDocument/didClose") {
    files.close(uri_in(params));
  }
}

Json Session::initialize(const Json& params) {
  if (phase_ != Phase::Starting) throw RpcError(ErrorCode::InvalidRequest, "'initialize' was already sent");
  if (const Json& root = optional_at(params, "/rootUri"); root.is_string()) {
    workspace_.files().set_workspace_folder(path_of_uri(root.get<std::string>()).value_or("."));
  }
  markdown_ = allows(optional_at(params, "/capabilities/textDocument/hover/contentFormat"), "markdown");
  phase_ = Phase::Running;
  return {{"capabilities", Json::parse(kCapabilities)},
          {"serverInfo", {{"name", "xmlspec"}, {"version", XMLSPEC_VERSION}}}};
}

Json Session::hover(const Json& params) {
  const auto point = params.at("position").get<Point>();
  const OpenFile* file = workspace_.files().at_uri(uri_in(params));
  const std::optional<Hover> found = file != nullptr ? workspace_.hover(*file, point) : std::nullopt;
  if (!found) return nullptr;
  return {{"contents",
           {{"kind", markdown_ ? "markdown" : "plaintext"},
            {"value", markdown_ ? markdown_block(found->text) : found->text}}},
          {"range", found->range}};
}

Json Session::code_actions(const Json& params) {
  // Some editors send the cursor as the range, and the diagnostics of its whole line.
  std::vector<Range> ranges = {params.at("range").get<Range>()};
  for (const Json& diagnostic : optional_at(params, "/context/diagnostics")) {
    ranges.push_back(diagnostic.at("range").get<Range>());
  }
  Json actions = Json::array();
  const OpenFile* file = workspace_.files().at_uri(uri_in(params));
  if (file == nullptr || !allows(optional_at(params, "/context/only"), "quickfix")) return actions;

  std::set<std::pair<Point, std::string>> offered;
  for (const Problem& problem : workspace_.problems(file->uri)) {
    const auto touches = [&](const Range& r) {
      return r.start <= problem.range.end && problem.range.start <= r.end;
    };
    if (std::ranges::none_of(ranges, touches)) continue;
    const std::optional<TextEdit> edit = ignore_edit(file->buffer, problem);
    if (!edit || !offered.emplace(edit->range->start, problem.code).second) continue;
    Json action = {{"title", fmt::format("Ignore '{}' on this element", problem.code)}, {"kind", "quickfix"}};
    action["diagnostics"].push_back(problem);
    action["edit"]["changes"][file->uri].push_back({{"range", *edit->range}, {"newText", edit->text}});
    actions.push_back(std::move(action));
  }
  return actions;
}

void Session::publish(const std::string& uri, const std::vector<Problem>& problems) {
  Json params = {{"uri", uri}};
  const OpenFile* file = workspace_.files().at_uri(uri);
  if (file != nullptr && file->version) params["version"] = *file->version;
  params["diagnostics"] = problems;
  send_(notification_text("textDocument/publishDiagnostics", params));
}

void Session::log_error(const std::string& message) {
  send_(notification_text("window/logMessage", {{"type", 1}, {"message", message}}));
}

}  // namespace xmlspec::lsp
