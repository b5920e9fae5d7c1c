#pragma once

#include <complex>

#include "zflow/interface/curve.hpp"

namespace zflow::testing {

/// How often a periodic curve crosses itself or its next period, by trying every pair of segments.
inline int count_crossings(const interface::Curve& curve) {
  const auto size = curve.size();
  const auto node = [&](std::size_t k) {
    const std::size_t laps = k / size;
    return std::complex(curve.x[k % size] + curve.period * static_cast<double>(laps),
                        curve.y[k % size]);
  };
  const auto straddles = [&](std::size_t line, std::size_t segment) {
    const auto along = std::conj(node(line + 1) - node(line));
    return (along * (node(segment) - node(line))).imag() *
               (along * (node(segment + 1) - node(line))).imag() <
           0;
  };
  int count = 0;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i + 2; j < i + size; ++j)
      count += straddles(i, j) && straddles(j, i) ? 1 : 0;
  }
  return count;
}

}  // namespace zflow::testing
