#pragma once

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numbers>
#include <random>
#include <string>

#include "zflow/core/errors.hpp"
#include "zflow/interface/diagnostics.hpp"
#include "zflow/interface/shapes.hpp"
#include "zflow/interface/sheet.hpp"

namespace sheet_tests {

using namespace zflow::interface;
using Values = std::vector<double>;
using std::numbers::pi;

constexpr std::array kernel_shapes{KernelShape::krasny, KernelShape::gaussian1,
                                   KernelShape::gaussian3};

/// NaN if either holds one.
inline double largest_difference(std::span<const double> a, std::span<const double> b) {
  BOOST_REQUIRE(a.size() == b.size());
  double largest = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (std::isnan(a[k] - b[k])) return a[k] - b[k];
    largest = std::max(largest, std::abs(a[k] - b[k]));
  }
  return largest;
}

inline double largest_difference(const Curve& a, const Curve& b) {
  return largest_difference(a.x, b.x) + largest_difference(a.y, b.y) +
         largest_difference(a.vorticity, b.vorticity);
}

struct Velocity {
  Values u, v;

  explicit Velocity(std::size_t size) : u(size), v(size) {}
  bool operator==(const Velocity&) const = default;
};

inline double relative_error(const Velocity& found, const Velocity& exact) {
  double error = 0, largest = 0;
  for (std::size_t k = 0; k < exact.u.size(); ++k) {
    const double here = std::hypot(found.u[k] - exact.u[k], found.v[k] - exact.v[k]);
    if (std::isnan(here)) return here;
    error = std::max(error, here);
    largest = std::max(largest, std::hypot(exact.u[k], exact.v[k]));
  }
  return error / largest;
}

inline Velocity on_curve(const Curve& curve, Kernel kernel, Summation summation = {}) {
  Velocity velocity(curve.size());
  VelocitySum(kernel, summation).on_curve(curve, velocity.u, velocity.v);
  return velocity;
}

inline Velocity at_points(const Curve& curve, const Values& x, const Values& y, Kernel kernel,
                          Summation summation = {}) {
  Velocity velocity(x.size());
  VelocitySum(kernel, summation).at_points(curve, x, y, velocity.u, velocity.v);
  return velocity;
}

/// Nodes scattered over a box, with vorticity of both signs.
inline Curve scattered(double period, std::size_t size, double width, double height) {
  std::mt19937_64 engine(size);
  std::uniform_real_distribution<double> uniform(-0.5, 0.5);
  Curve curve;
  curve.period = period;
  for (std::size_t k = 0; k < size; ++k) {
    curve.x.push_back(width * uniform(engine));
    curve.y.push_back(height * uniform(engine));
    curve.vorticity.push_back(0.1 + uniform(engine));
  }
  return curve;
}

inline Curve ellipse(std::size_t size, double half_width, double half_height, double vorticity) {
  Curve curve;
  for (std::size_t k = 0; k < size; ++k) {
    const double alpha = 2 * pi * static_cast<double>(k) / static_cast<double>(size);
    curve.x.push_back(-half_width * std::sin(alpha));
    curve.y.push_back(half_height * std::cos(alpha));
    curve.vorticity.push_back(vorticity);
  }
  return curve;
}

inline Curve cosine(std::size_t size, double amplitude, int mode = 1) {
  return graph_curve(2 * pi, size, [=](double x) { return amplitude * std::cos(mode * x); });
}

inline SheetOptions options_for(double atwood, double blob_size, Order order = Order::high) {
  SheetOptions options;
  options.atwood = atwood;
  options.gravity = zflow::constant_gravity(1);
  options.order = order;
  options.kernel.blob_size = blob_size;
  return options;
}

inline Curve after_steps(const Curve& curve, const SheetOptions& options, double end, int steps) {
  Sheet sheet(curve, options);
  for (int n = 0; n < steps; ++n) sheet.step(end * n / steps, end / steps);
  return sheet.curve();
}

/// Takes automatic steps, and returns how many.
inline int run(Sheet& sheet, double start, double end) {
  int steps = 0;
  for (double time = start; time < end; ++steps) {
    const double dt = sheet.stable_step(time, end - time);
    sheet.step(time, dt);
    time = dt == end - time ? end : time + dt;
  }
  return steps;
}

/// For BOOST_CHECK_EXCEPTION.
inline auto mentions(const std::string& words) {
  return [words](const std::exception& error) {
    return std::string(error.what()).find(words) != std::string::npos;
  };
}

}  // namespace sheet_tests
