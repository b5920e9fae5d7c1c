#pragma once

namespace zflow::gasdyn {

/// Gas moving along a line.
struct LineState {
  double density, velocity, pressure;
};

/// The exact solution of the Riemann problem, at x/t = `speed`. Where the gases part into a
/// vacuum it gives a very thin gas.
LineState solve_riemann(const LineState& left, const LineState& right, double gamma, double speed);

}  // namespace zflow::gasdyn
