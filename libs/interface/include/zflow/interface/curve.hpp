#pragma once

#include <cstddef>
#include <numbers>
#include <vector>

namespace zflow::interface {

/// A vortex sheet, sampled at an even number of equally spaced values of its parameter α.
///
/// A periodic curve runs from left to right with α_k = (k/N − 1/2)·period, and repeats with x
/// shifted by `period`; the repeated end node is not stored. A closed curve (period 0) has
/// α_k = 2πk/N.
struct Curve {
  double period = 0;
  std::vector<double> x, y;
  /// The paper's ϖ: circulation per unit α, positive anticlockwise.
  std::vector<double> vorticity;
  /// Promises that node N − k is the image of node k in x = 0, with opposite vorticity, so that
  /// sums may do half the work.
  bool mirror = false;

  std::size_t size() const { return x.size(); }
  bool closed() const { return period == 0; }
  /// Δα
  double spacing() const {
    return (closed() ? 2 * std::numbers::pi : period) / static_cast<double>(size());
  }
};

}  // namespace zflow::interface
