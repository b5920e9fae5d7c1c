#pragma once

#include <span>

#include "zflow/gasdyn/gas.hpp"

namespace zflow::coupling {

/// The long-range part of the velocity: the gas's, smoothed until the grid's errors are gone from
/// it, over one step of the sheet.
class FarField {
 public:
  /// `variance` is that of the smoothing along x and along y, in cells².
  FarField(const gasdyn::Gas& gas, double variance_x, double variance_y);

  /// The velocity at the end of the step. The previous end becomes the start.
  void push(const gasdyn::Fields& fields);

  /// The velocity at the points, `share` of the way through the step.
  void sample(std::span<const double> x, std::span<const double> y, double share,
              std::span<double> velocity_x, std::span<double> velocity_y) const;

 private:
  struct Velocity {
    gasdyn::Field x, y;
  };
  void smooth(gasdyn::Field& field, gasdyn::Parity at_bottom, gasdyn::Parity at_top);

  Velocity start_, end_;
  gasdyn::Field scratch_;
  /// Of the y velocity.
  gasdyn::Parity at_bottom_, at_top_;
  /// Each pass applies (a, 1 − 2a, a) along x and along y.
  int passes_;
  double weight_x_, weight_y_;
};

}  // namespace zflow::coupling
