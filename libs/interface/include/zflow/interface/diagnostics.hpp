#pragma once

#include <optional>
#include <span>
#include <vector>

#include "zflow/interface/curve.hpp"

// Measures of a curve. They use its geometry alone, so the nodes may be unevenly spaced.
namespace zflow::interface {

/// The highest or the lowest point of a curve, interpolated between nodes.
struct Tip {
  double x = 0, y = 0;
  /// One over the radius of curvature; never negative.
  double curvature = 0;
  /// Upward speed; 0 unless tips() was given the nodes' velocity.
  double speed = 0;
};

struct Tips {
  Tip top, bottom;

  double amplitude() const { return (top.y - bottom.y) / 2; }
};

/// `velocity_y` is empty, or holds a value for each node.
Tips tips(const Curve& curve, std::span<const double> velocity_y = {});

/// The paper's width of the mixing region: how far the highest point has risen.
inline double mixing_width(const Tips& now, const Tips& initial) {
  return now.top.y - initial.top.y;
}

/// The length of the polygon from node 0 to each node; entry N is the length of the whole curve.
std::vector<double> arclength(const Curve& curve);

/// γ = ϖ/|z_α| at each node: the jump in tangential velocity across the sheet.
std::vector<double> sheet_strength(const Curve& curve);

struct Spiral {
  double centre, radius;
};

/// The middle and half the extent of the curve's crossings of the line y = `height` between
/// x = `left` and `right`, periodic images included. Empty with fewer than two crossings.
std::optional<Spiral> spiral(const Curve& curve, double height, double left, double right);

}  // namespace zflow::interface
