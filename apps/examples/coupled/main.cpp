// A Rayleigh-Taylor run with zflow::coupling alone. Prints the heights of the bubble and the spike.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numbers>

#include "zflow/coupling/multiscale.hpp"
#include "zflow/coupling/strategies.hpp"
#include "zflow/interface/diagnostics.hpp"
#include "zflow/interface/shapes.hpp"

int main() {
  using namespace zflow;
  using std::numbers::pi;
  const double below = 1, above = 2;
  const auto shape = [](double x) { return 0.02 * std::cos(2 * pi * x); };

  const gasdyn::Grid grid{.width = 1, .bottom = -1, .top = 1, .nx = 24, .ny = 48};
  gasdyn::Gas gas(grid, {.gravity = constant_gravity(1)}, [&](double x, double y) {
    const double share_above = std::clamp(0.5 + (y - shape(x)) / grid.dy(), 0.0, 1.0);
    const double density = std::lerp(below, above, share_above);
    return gasdyn::Cell{.density = density,
                        .pressure = 9 - y * (y > 0 ? above : below),
                        .fraction = share_above * above / density};
  });

  // Three nodes a cell, and δ of about half a cell, as a scenario would choose them.
  interface::SheetOptions sheet;
  sheet.atwood = (above - below) / (above + below);
  sheet.gravity = gas.options().gravity;
  sheet.kernel.blob_size = 0.45 * 2 * pi / grid.nx;
  sheet.refinement.max_gap = grid.dx() / 2;
  coupling::Multiscale run(
      {std::move(gas), interface::graph_curve(1, 72, shape), sheet, below, above},
      coupling::make_subgrid());

  std::puts("t,y_max,y_min");
  double time = 0;
  for (int output = 1; output <= 7; ++output) {
    for (const double until = 0.5 * output; time < until;) {
      const double dt = std::min(run.stable_step(time), until - time);
      run.step(time, dt);
      time += dt;
    }
    const interface::Tips tips = interface::tips(run.flow().curve);
    std::printf("%.1f,%.4f,%.4f\n", time, tips.top.y, tips.bottom.y);
  }
}
