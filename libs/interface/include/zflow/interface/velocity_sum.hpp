#pragma once

#include <memory>
#include <span>

#include "zflow/interface/curve.hpp"

namespace zflow::interface {

enum class KernelShape { krasny, gaussian1, gaussian3 };

/// A smoothed Biot-Savart kernel, periodic or free-space as the curve is.
struct Kernel {
  KernelShape shape = KernelShape::krasny;
  /// The paper's δ: a pure number on a periodic curve, a length on a closed one.
  double blob_size = 0;
};

enum class SummationMethod { automatic, direct, fast };

struct Summation {
  SummationMethod method = SummationMethod::automatic;
  /// The fast sum's largest error, relative to the largest velocity. A sheet on fixed nodes
  /// tightens it to 1e-12 unless the method is `fast`.
  double tolerance = 1e-6;
};

/// The velocity that a sheet induces, by the trapezoidal rule. Holds its own scratch space.
class VelocitySum {
 public:
  explicit VelocitySum(Kernel kernel, Summation summation = {});
  VelocitySum(VelocitySum&&) noexcept;
  VelocitySum& operator=(VelocitySum&&) noexcept;
  ~VelocitySum();

  /// Changes δ, and keeps the scratch space.
  void set_blob_size(double blob_size);

  /// At the curve's own nodes.
  void on_curve(const Curve& curve, std::span<double> velocity_x, std::span<double> velocity_y);

  /// At any points.
  void at_points(const Curve& curve, std::span<const double> x, std::span<const double> y,
                 std::span<double> velocity_x, std::span<double> velocity_y);

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace zflow::interface
