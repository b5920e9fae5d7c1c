#pragma once

#include <cmath>
#include <numbers>

#include "zflow/interface/curve.hpp"

namespace zflow::testing {

/// A smooth sheet of period 1 about y = 0. With `skew` it loses its mirror symmetry and gains net
/// circulation.
inline interface::Curve wavy_sheet(int nodes, double amplitude, double strength, double skew = 0) {
  interface::Curve curve;
  curve.period = 1;
  for (int k = 0; k < nodes; ++k) {
    const double alpha = static_cast<double>(k) / nodes - 0.5, phase = 2 * std::numbers::pi * alpha;
    curve.x.push_back(alpha + 0.05 * std::sin(phase));
    curve.y.push_back(amplitude * (std::cos(phase) + skew * std::sin(2 * phase)));
    curve.vorticity.push_back(strength * (std::sin(phase) + skew * (1 + std::cos(phase))));
  }
  return curve;
}

}  // namespace zflow::testing
