#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "zflow/interface/shapes.hpp"
#include "zflow/interface/velocity_sum.hpp"

// What the sheet's benchmarks share.
namespace zflow::bench {

/// A random sheet of 32 modes with no symmetry, about four times as long as its period.
inline interface::Curve wavy_sheet(std::size_t nodes) {
  constexpr double period = 2 * std::numbers::pi;
  return interface::graph_curve(period, nodes,
                                interface::random_shape(period, {.seed = 1, .norm = 0.6}),
                                interface::random_shape(period, {.seed = 2, .norm = 2.5}));
}

/// A sum that can be repeated, and its result.
struct RepeatedSum {
  RepeatedSum(const interface::Curve& sheet, interface::Kernel kernel,
              interface::SummationMethod method)
      : curve(sheet), sum(kernel, {method}), u(sheet.size()), v(sheet.size()) {}

  void operator()() { sum.on_curve(curve, u, v); }

  /// The largest difference from another result, over its largest speed.
  double error(const std::vector<double>& exact_u, const std::vector<double>& exact_v) const {
    double difference = 0, speed = 0;
    for (std::size_t k = 0; k < u.size(); ++k) {
      difference = std::max(difference, std::hypot(u[k] - exact_u[k], v[k] - exact_v[k]));
      speed = std::max(speed, std::hypot(exact_u[k], exact_v[k]));
    }
    return difference / speed;
  }

  const interface::Curve& curve;
  interface::VelocitySum sum;
  std::vector<double> u, v;
};

}  // namespace zflow::bench
