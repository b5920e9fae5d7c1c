#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "zflow/interface/curve.hpp"

namespace zflow::interface {

/// The periodic curve x = α, y = height(α), with ϖ = vorticity(α), or 0 if that is left out.
Curve graph_curve(double period, std::size_t nodes, const std::function<double(double)>& height,
                  const std::function<double(double)>& vorticity = {});

/// The curve's trigonometric interpolant at an even number of nodes, no fewer than it has. For
/// plots of a curve that is smooth in α; it rings on one with locally inserted nodes.
Curve interpolated(const Curve& curve, std::size_t nodes);

struct RandomModes {
  /// The lowest and highest number of waves in a period.
  int first = 1, last = 32;
  std::uint64_t seed = 1;
  /// √∫y² dx over one period.
  double norm = 0.01;
};

/// The height y(x) = Σ a_n cos(2πnx/period) + b_n sin(2πnx/period), with normally distributed a_n
/// and b_n. A seed gives the same coefficients on every platform.
std::function<double(double x)> random_shape(double period, const RandomModes& modes);

}  // namespace zflow::interface
