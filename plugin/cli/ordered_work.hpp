#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace xmlspec {

/// Runs jobs on several threads, and delivers their results one at a time in the order of submission.
///
/// The worker that finishes the oldest job delivers it, and whatever is ready behind it. So a result
/// never waits for the submitting thread, which may be blocked on its input. Memory is bounded on both
/// sides: `submit` waits while enough jobs are queued, and workers wait while enough results are.
class OrderedWork {
 public:
  struct Result {
    std::function<void()> deliver;
    std::size_t bytes = 0;  ///< What it holds until it is delivered.
  };
  /// Gets the number of its worker, which is below `workers`.
  using Job = std::function<Result(std::size_t worker)>;

  /// With one worker, jobs run inside `submit`. Otherwise threads start as they are needed, and one of
  /// them calls `on_failure` when a job or a delivery throws.
  OrderedWork(std::size_t workers, std::function<void()> on_failure);
  OrderedWork(const OrderedWork&) = delete;
  OrderedWork& operator=(const OrderedWork&) = delete;
  /// Drops the jobs that have not started.
  ~OrderedWork();

  // Both rethrow the first failure. Everything before it has been delivered, and nothing after it is.

  /// `bytes` is what the job holds while it waits.
  void submit(Job job, std::size_t bytes);
  /// Waits until every result is delivered.
  void finish();

 private:
  struct Slot {
    Job job;
    std::size_t job_bytes = 0;
    std::optional<Result> result;
  };

  void add_worker();
  void work(std::size_t worker);
  void deliver_ready(std::unique_lock<std::mutex>& lock);
  std::size_t queued() const { return slots_.size() - started_; }

  std::size_t workers_;
  std::function<void()> on_failure_;
  std::vector<std::thread> threads_;

  std::mutex mutex_;
  std::condition_variable worker_wake_;
  std::condition_variable submitter_wake_;
  std::deque<Slot> slots_;   ///< Undelivered, oldest first.
  std::size_t started_ = 0;  ///< How many slots, from the front, a worker has taken.
  std::size_t queued_bytes_ = 0;
  std::size_t held_bytes_ = 0;
  std::size_t idle_ = 0;
  bool delivering_ = false;
  bool stopping_ = false;
  std::exception_ptr failure_;
};

/// The cores that this process may use.
std::size_t available_cores();

}  // namespace xmlspec
