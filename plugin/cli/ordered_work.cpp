#include "plugin/cli/ordered_work.hpp"

#include <sched.h>

#include <algorithm>
#include <system_error>
#include <utility>

namespace xmlspec {
namespace {

constexpr std::size_t kQueuedJobsPerWorker = 8;
constexpr std::size_t kWaitingBytesPerWorker = std::size_t{1} << 20;
/// Counted for every result, so that empty ones cannot pile up without end behind a slow job.
constexpr std::size_t kResultOverhead = 1024;

OrderedWork::Result run_job(const OrderedWork::Job& job, std::size_t worker) {
  try {
    return job(worker);
  } catch (...) {  // it fails in its turn, so that the output before it does not depend on timing
    return {.deliver = [failure = std::current_exception()] { std::rethrow_exception(failure); }};
  }
}

}  // namespace

OrderedWork::OrderedWork(std::size_t workers, std::function<void()> on_failure)
    : workers_(workers), on_failure_(std::move(on_failure)) {}

OrderedWork::~OrderedWork() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  worker_wake_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void OrderedWork::submit(Job job, std::size_t bytes) {
  if (workers_ == 1) return job(0).deliver();

  std::unique_lock lock(mutex_);
  submitter_wake_.wait(lock, [this] {
    return failure_ ||
           (queued() < kQueuedJobsPerWorker * workers_ && queued_bytes_ < kWaitingBytesPerWorker * workers_);
  });
  if (failure_) std::rethrow_exception(failure_);
  slots_.push_back({.job = std::move(job), .job_bytes = bytes});
  queued_bytes_ += bytes;
  if (queued() > idle_ && threads_.size() < workers_) add_worker();
  worker_wake_.notify_one();
}

void OrderedWork::add_worker() {
  try {
    threads_.emplace_back([this, worker = threads_.size()] { work(worker); });
  } catch (const std::system_error&) {  // the system's limit on threads: go on with those that there are
    if (threads_.empty()) throw;
  }
}

void OrderedWork::finish() {
  std::unique_lock lock(mutex_);
  submitter_wake_.wait(lock, [this] { return failure_ || (slots_.empty() && !delivering_); });
  if (failure_) std::rethrow_exception(failure_);
}

void OrderedWork::work(std::size_t worker) {
  std::unique_lock lock(mutex_);
  while (true) {
    ++idle_;
    worker_wake_.wait(lock, [this] {
      return stopping_ || (queued() > 0 && held_bytes_ < kWaitingBytesPerWorker * workers_);
    });
    --idle_;
    if (stopping_) return;

    Slot& slot = slots_[started_++];  // a deque does not move it
    queued_bytes_ -= slot.job_bytes;
    if (2 * queued() <= kQueuedJobsPerWorker * workers_) submitter_wake_.notify_one();
    lock.unlock();
    Result result = run_job(std::exchange(slot.job, nullptr), worker);
    lock.lock();
    held_bytes_ += result.bytes + kResultOverhead;
    slot.result = std::move(result);
    if (!delivering_) deliver_ready(lock);
  }
}

void OrderedWork::deliver_ready(std::unique_lock<std::mutex>& lock) {
  delivering_ = true;
  while (!stopping_ && !slots_.empty() && slots_.front().result) {
    Result result = std::move(slots_.front().result).value();
    slots_.pop_front();
    --started_;
    lock.unlock();
    std::exception_ptr failure;
    try {
      std::exchange(result.deliver, nullptr)();
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    held_bytes_ -= result.bytes + kResultOverhead;
    if (failure) {
      failure_ = failure;
      stopping_ = true;
      on_failure_();
    }
    if (queued() > 0) worker_wake_.notify_all();
  }
  delivering_ = false;
  if (failure_ || slots_.empty()) submitter_wake_.notify_one();
}

std::size_t available_cores() {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace xmlspec
