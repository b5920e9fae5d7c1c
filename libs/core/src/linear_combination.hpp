#pragma once

#include <cstddef>
#include <span>

namespace zflow {

struct ScaledArray {
  double scale;
  const double* values;
};

/// out = base + the sum of one to three scaled arrays. `out` may be `base`.
void linear_combination(double* out, const double* base, std::span<const ScaledArray> terms,
                        std::size_t size);

}  // namespace zflow
