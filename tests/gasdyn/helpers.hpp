#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>

#include "zflow/gasdyn/gas.hpp"

namespace gas_tests {

using namespace zflow::gasdyn;
using std::numbers::pi;

constexpr std::array both_schemes{Scheme::robust, Scheme::paper};

/// Each scheme as it would be used on a flow with shocks and contacts.
inline GasOptions options_for(Scheme scheme) {
  GasOptions options;
  options.scheme = scheme;
  if (scheme == Scheme::paper) {
    options.shock_viscosity = 1;
    options.contact_viscosity = 1;
    options.cfl = 0.5;
  }
  return options;
}

inline void run(Gas& gas, double end, double start = 0) {
  for (double time = start; time < end;) {
    const double dt = std::min(gas.stable_step(), end - time);
    gas.step(time, dt);
    time = dt < end - time ? time + dt : end;
  }
}

/// The mean, and the largest value, of f(cell, column, row).
template <class F>
double mean_of(const Gas& gas, F f) {
  double sum = 0;
  for (int j = 0; j < gas.grid().ny; ++j) {
    for (int i = 0; i < gas.grid().columns(); ++i) sum += f(gas.cell(i, j), i, j);
  }
  return sum / gas.grid().columns() / gas.grid().ny;
}

template <class F>
double max_of(const Gas& gas, F f) {
  double largest = -HUGE_VAL;
  mean_of(gas,
          [&](const Cell& c, int i, int j) { return largest = std::max(largest, f(c, i, j)); });
  return largest;
}

inline double difference(const Cell& a, const Cell& b) {
  return std::abs(a.density - b.density) + std::abs(a.velocity_x - b.velocity_x) +
         std::abs(a.velocity_y - b.velocity_y) + std::abs(a.pressure - b.pressure) +
         std::abs(a.fraction - b.fraction);
}

/// A rippled interface under a blast, symmetric in x = 0, for a unit square.
inline Cell blast_over_ripple(double x, double y) {
  const double above = (1 + std::tanh((y - 0.45 - 0.05 * std::cos(2 * pi * x)) / 0.03)) / 2;
  return {1 + 2 * above, 0, 0, y > 0.8 ? 6.0 : 3.0, 3 * above / (1 + 2 * above)};
}

}  // namespace gas_tests
