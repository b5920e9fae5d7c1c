#pragma once

#include "stencil.hpp"

namespace zflow::coupling {

/// Interpolation on 2 × 2 cells.
class BilinearStencil {
 public:
  explicit BilinearStencil(const Place& place) : place_(place) {}

  double operator()(const gasdyn::Field& field) const {
    const auto along = [&](int row) {
      const double* pair = &field(place_.column, row);
      return pair[0] + place_.right * (pair[1] - pair[0]);
    };
    const double low = along(place_.row);
    return place_.sign(field) * (low + place_.up * (along(place_.row + 1) - low));
  }

 private:
  Place place_;
};

}  // namespace zflow::coupling
