#include "plugin/lsp/background_checks.hpp"

#include "adapters/libxml2/writer.hpp"

namespace xmlspec::lsp {

std::unique_ptr<PendingCheck> BackgroundChecks::start(std::shared_ptr<const Schema> schema,
                                                      CheckDepth depth) {
  threads_.remove_if([](const std::future<void>& thread) {
    return thread.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  });

  auto cancelled = std::make_shared<std::atomic<bool>>(false);
  std::promise<CheckResult> promise;
  auto pending = std::make_unique<PendingCheck>(promise.get_future().share(), cancelled);
  auto run = [this, depth, cancelled, schema = std::move(schema), promise = std::move(promise)]() mutable {
    const SolverOptions options{.deadline = Deadline::after(timeout_seconds_, cancelled.get()),
                                .round_trip = round_trip};
    try {
      promise.set_value(check(*schema, depth, options));
    } catch (const std::exception& error) {
      promise.set_value({.verdict = Verdict::Unknown, .reason = error.what()});
    }
    if (!*cancelled) on_result_();
  };
  threads_.push_back(std::async(std::launch::async, std::move(run)));
  return pending;
}

}  // namespace xmlspec::lsp
