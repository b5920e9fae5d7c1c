// A coupling strategy of one's own, run on a scenario file:
//
//     custom_coupling SCENARIO.toml [FOLDER]
//
// This one lets the grid carry the interface as a line of markers. `zflow compare` then shows what
// a sheet adds to it.
#include <iostream>

#include "zflow/coupling/interpolation.hpp"
#include "zflow/output/run_folder.hpp"

namespace {

using namespace zflow;

class Markers : public coupling::Strategy {
 public:
  // Heun's method: half of each marker's velocity before the gas's step, and half of that after.
  void advance(coupling::Flow& flow, double time, double dt) override {
    gasdyn::Fields before(flow.gas.grid()), after(flow.gas.grid());
    flow.gas.read(before);
    flow.gas.step(time, dt);
    flow.gas.read(after);
    for (std::size_t k = 0; k < flow.curve.size(); ++k) {
      double &x = flow.curve.x[k], &y = flow.curve.y[k];
      const double u = coupling::interpolate_cubic(before.velocity_x, x, y);
      const double v = coupling::interpolate_cubic(before.velocity_y, x, y);
      const double guess_x = x + dt * u, guess_y = y + dt * v;
      x += dt * (u + coupling::interpolate_cubic(after.velocity_x, guess_x, guess_y)) / 2;
      y += dt * (v + coupling::interpolate_cubic(after.velocity_y, guess_x, guess_y)) / 2;
    }
  }
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2 || argc > 3) {
    std::cerr << "usage: custom_coupling SCENARIO.toml [FOLDER]\n";
    return 2;
  }
  // Naming "subgrid" gives the defaults for a gas that holds the whole flow, whatever the file
  // says.
  scenario::Simulation simulation(scenario::Scenario::load(argv[1], {"coupling.strategy=subgrid"}),
                                  std::make_unique<Markers>());
  if (argc == 3) {
    output::RunFolder(argv[2], simulation, {.strategy = "markers"}).run();
  } else {
    simulation.run();
  }
  const scenario::Snapshot last = simulation.snapshot();
  std::cout << "t = " << last.time << ": y_max = " << last.diagnostic("y_max")
            << ", y_min = " << last.diagnostic("y_min") << '\n';
} catch (const std::exception& error) {
  std::cerr << "custom_coupling: " << error.what() << '\n';
  return 1;
}
