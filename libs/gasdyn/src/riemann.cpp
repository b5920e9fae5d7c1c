// The wave curves are those of Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics",
// chapter 4.
#include "riemann.hpp"

#include <algorithm>
#include <cmath>

namespace zflow::gasdyn {
namespace {

/// The wave that runs to the right into `gas`.
struct Wave {
  Wave(const LineState& ahead, double adiabatic)
      : gas(ahead), gamma(adiabatic), c(std::sqrt(gamma * gas.pressure / gas.density)) {}

  struct Point {
    double velocity, slope;
  };

  /// The velocity behind the wave at pressure p, and its derivative.
  Point behind(double p) const {
    if (p >= gas.pressure) {
      const double flux = mass_flux(p), rise = p - gas.pressure;
      return {gas.velocity + rise / flux,
              (1 - (gamma + 1) / 4 * gas.density * rise / (flux * flux)) / flux};
    }
    const double sound = sound_behind_fan(p);
    return {gas.velocity + 2 * (sound - c) / (gamma - 1), sound / (gamma * p)};
  }

  /// The state at x/t = `speed`, right of a contact with pressure p and velocity u.
  LineState sample(double p, double u, double speed) const {
    if (p >= gas.pressure) {
      const double shock_speed = gas.velocity + mass_flux(p) / gas.density;
      if (speed >= shock_speed) return gas;
      return {mass_flux(p) / (shock_speed - u), u, p};
    }
    if (speed >= gas.velocity + c) return gas;
    const double sound = sound_behind_fan(p);
    if (speed <= u + sound) return {gamma * p / (sound * sound), u, p};
    const double in_fan = (2 * c + (gamma - 1) * (speed - gas.velocity)) / (gamma + 1);
    const double rho = gas.density * std::pow(in_fan / c, 2 / (gamma - 1));
    return {rho, speed - in_fan, rho * in_fan * in_fan / gamma};
  }

  double mass_flux(double p) const {
    return std::sqrt(gas.density * ((gamma + 1) * p + (gamma - 1) * gas.pressure) / 2);
  }
  double sound_behind_fan(double p) const {
    return c * std::pow(p / gas.pressure, (gamma - 1) / (2 * gamma));
  }

  LineState gas;
  double gamma, c;
};

LineState mirrored(const LineState& gas) { return {gas.density, -gas.velocity, gas.pressure}; }

}  // namespace

LineState solve_riemann(const LineState& left, const LineState& right, double gamma, double speed) {
  const Wave leftward(mirrored(left), gamma), rightward(right, gamma);
  double p = std::min(left.pressure, right.pressure), u = 0;
  // Newton's method. The mismatch in velocity is concave in p, so it converges from any start.
  for (int iteration = 0; iteration < 30; ++iteration) {
    const auto a = leftward.behind(p), b = rightward.behind(p);
    const double change = std::max(-(a.velocity + b.velocity) / (a.slope + b.slope), -0.9 * p);
    u = b.velocity + b.slope * change;
    p += change;
    if (std::abs(change) < 1e-7 * p) break;
  }
  return speed >= u ? rightward.sample(p, u, speed) : mirrored(leftward.sample(p, -u, -speed));
}

}  // namespace zflow::gasdyn
