// A Rayleigh-Taylor mushroom from the vortex sheet library alone. Prints the tips over time.
#include <cmath>
#include <cstdio>
#include <numbers>

#include "zflow/interface/defaults.hpp"
#include "zflow/interface/diagnostics.hpp"
#include "zflow/interface/shapes.hpp"
#include "zflow/interface/sheet.hpp"

int main() {
  using namespace zflow::interface;
  constexpr double width = 0.1, atwood = 0.2, gravity = 9.81;
  const auto height = [](double x) { return 0.002 * std::cos(2 * std::numbers::pi * x / width); };

  const SheetDefaults numerics = sheet_defaults(graph_curve(width, 2048, height),
                                                {.atwood = atwood, .gravity_scale = gravity});
  Sheet sheet(graph_curve(width, numerics.nodes, height),
              {.atwood = atwood,
               .gravity = zflow::constant_gravity(gravity),
               .kernel = {numerics.kernel, numerics.blob_size},
               .viscosity = numerics.viscosity,
               .refinement = numerics.refinement});

  std::puts("t,y_max,y_min,nodes");
  double time = 0;
  for (int row = 0; row <= 10; ++row) {
    for (const double until = 0.05 * row; time < until;) {
      const double dt = sheet.stable_step(time, until - time);
      sheet.step(time, dt);
      time += dt;
    }
    const Tips now = tips(sheet.curve());
    std::printf("%g,%g,%g,%zu\n", time, now.top.y, now.bottom.y, sheet.curve().size());
  }
}
