#pragma once

#include <cstddef>
#include <vector>

namespace zflow::interface {

/// Resizes with room to spare, so that a size that creeps up seldom allocates.
template <class... Values>
void resize_scratch(std::size_t size, std::vector<Values>&... arrays) {
  ((size > arrays.capacity() ? arrays.reserve(size + size / 2) : void()), ...);
  (arrays.resize(size), ...);
}

/// Calls work(i) for i below `count`, on all threads if `threaded`. OpenMP's own `if` clause would
/// still allocate a team.
template <class Work>
void for_each_index(std::size_t count, bool threaded, const Work& work) {
  if (threaded && count > 1) {
#pragma omp parallel for schedule(dynamic)
    for (std::size_t i = 0; i < count; ++i) work(i);
  } else {
    for (std::size_t i = 0; i < count; ++i) work(i);
  }
}

}  // namespace zflow::interface
