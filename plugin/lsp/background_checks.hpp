#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <list>
#include <memory>

#include "core/solver/solver.hpp"

namespace xmlspec::lsp {

/// One run of the solver. Destroying it cancels the run, and does not wait.
class PendingCheck {
 public:
  PendingCheck(std::shared_future<CheckResult> result, std::shared_ptr<std::atomic<bool>> cancelled)
      : result_(std::move(result)), cancelled_(std::move(cancelled)) {}
  PendingCheck(const PendingCheck&) = delete;
  PendingCheck& operator=(const PendingCheck&) = delete;
  ~PendingCheck() { *cancelled_ = true; }

  /// Null if the solver is still at work at that time.
  const CheckResult* result(Deadline::Clock::time_point wait_until = {}) const {
    return result_.wait_until(wait_until) == std::future_status::ready ? &result_.get() : nullptr;
  }

 private:
  std::shared_future<CheckResult> result_;
  std::shared_ptr<std::atomic<bool>> cancelled_;
};

/// Gives each run of the solver a thread, so that a hard schema holds up neither the editor nor another
/// schema. It must outlive its PendingChecks, and its destructor waits for the threads.
class BackgroundChecks {
 public:
  /// A solver's thread calls `on_result` when it has finished.
  BackgroundChecks(double timeout_seconds, std::function<void()> on_result)
      : timeout_seconds_(timeout_seconds), on_result_(std::move(on_result)) {}

  std::unique_ptr<PendingCheck> start(std::shared_ptr<const Schema> schema, CheckDepth depth);

 private:
  double timeout_seconds_;
  std::function<void()> on_result_;
  std::list<std::future<void>> threads_;
};

}  // namespace xmlspec::lsp
