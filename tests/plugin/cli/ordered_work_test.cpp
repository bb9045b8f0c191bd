#include "plugin/cli/ordered_work.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <numeric>
#include <stdexcept>

namespace xmlspec {
namespace {

std::vector<int> first_numbers(std::size_t count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

TEST(OrderedWork, DeliversInOrderUpToTheFirstFailure) {
  for (const std::size_t workers : {1, 2, 7}) {
    std::vector<int> delivered;
    OrderedWork work(workers, [] {});
    const auto submit_all = [&] {
      for (int i = 0; i < 3000; ++i) {
        const auto job = [&delivered, i](std::size_t) {
          if (i % 7 == 0) std::this_thread::yield();
          if (i == 2000) throw std::range_error("job 2000");
          return OrderedWork::Result{[&delivered, i] { delivered.push_back(i); }, i % 97 == 0 ? 1U << 24 : 0};
        };
        work.submit(job, i % 89 == 0 ? 1U << 24 : 0);
      }
      work.finish();
    };
    EXPECT_THROW(submit_all(), std::range_error);
    EXPECT_EQ(delivered, first_numbers(2000)) << workers;
  }
}

TEST(OrderedWork, ResultsDoNotPileUpBehindASlowJob) {
  std::atomic<int> finished = 0;
  int finished_meanwhile = 0;
  OrderedWork work(2, [] {});
  work.submit(
      [&](std::size_t) {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        finished_meanwhile = finished;
        return OrderedWork::Result{[] {}};
      },
      0);
  for (int i = 0; i < 100; ++i) {
    work.submit([&](std::size_t) { return ++finished, OrderedWork::Result{[] {}, std::size_t{1} << 20}; }, 0);
  }
  work.finish();
  EXPECT_LE(finished_meanwhile, 3);
  EXPECT_EQ(finished, 100);
}

}  // namespace
}  // namespace xmlspec
