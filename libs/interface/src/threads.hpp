#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <thread>
#include <vector>

#include "scratch.hpp"

namespace zflow::interface {

/// With fewer points than this, threads cost more than they save on work done point by point.
constexpr std::size_t points_worth_threads = 4000;

/// Calls work(i) for i below `count`, started in that order, on all threads if `threaded`. OpenMP's
/// own `if` clause would still allocate a team.
template <class Work>
void for_each_index(std::size_t count, bool threaded, const Work& work) {
  if (threaded && count > 1) {
#pragma omp parallel for schedule(monotonic : dynamic)
    for (std::size_t i = 0; i < count; ++i) work(i);
  } else {
    for (std::size_t i = 0; i < count; ++i) work(i);
  }
}

/// Calls work(begin, end) on runs that cover 0 to `size`. For light work, so only a very long range
/// is shared among threads.
template <class Work>
void for_each_run(std::size_t size, const Work& work) {
  constexpr std::size_t run = 4096;
  for_each_index((size + run - 1) / run, size >= 8 * run,
                 [&](std::size_t i) { work(i * run, std::min(size, (i + 1) * run)); });
}

/// Counts the finished turns at each of several blocks, so that a call of for_each_index() can wait
/// for just the earlier calls that it depends on. That fixes the order of additions without
/// barriers, each of which costs a time slice on a busy machine.
class Turns {
 public:
  void reset(std::size_t blocks) {
    resize_scratch(blocks, finished_);
    std::ranges::fill(finished_, 0);
  }

  void wait_for(std::size_t block, std::size_t turns) {
    const std::atomic_ref finished(finished_[block]);
    while (finished.load(std::memory_order_acquire) < turns) std::this_thread::yield();
  }

  void finish(std::size_t block) {
    std::atomic_ref(finished_[block]).fetch_add(1, std::memory_order_release);
  }

 private:
  std::vector<std::size_t> finished_;
};

}  // namespace zflow::interface
