#pragma once

#include <functional>
#include <span>
#include <string>

#include "plugin/lsp/rpc.hpp"
#include "plugin/lsp/workspace.hpp"

namespace xmlspec::lsp {

/// One conversation with an editor: what each message means. It belongs to one thread.
class Session {
 public:
  /// `wake` asks, from any thread, for a call of `refresh`.
  Session(ServerOptions options, std::function<void(const std::string& body)> send,
          std::function<void()> wake);

  /// Handles messages that arrived together. Edits only change the text, and a request that a later one of
  /// these messages cancels is not worked on. Bad input never throws.
  void handle(std::span<const Message> messages);
  /// Brings the editor's diagnostics up to date. It may stop early once `is_stale`.
  void refresh(const std::function<bool()>& is_stale);

  bool is_shut_down() const { return phase_ == Phase::ShutDown; }

 private:
  enum class Phase : std::uint8_t { Starting, Running, ShutDown };

  Json answer(const std::string& method, const Json& params);
  void notice(const std::string& method, const Json& params);
  Json initialize(const Json& params);
  Json hover(const Json& params);
  Json code_actions(const Json& params);
  void publish(const std::string& uri, const std::vector<Problem>& problems);
  void log_error(const std::string& message);

  std::function<void(const std::string&)> send_;
  Workspace workspace_;
  Phase phase_ = Phase::Starting;
  bool markdown_ = true;
};

}  // namespace xmlspec::lsp
