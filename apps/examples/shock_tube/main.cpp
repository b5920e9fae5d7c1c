// Sod's shock tube with zflow::gasdyn alone. Prints the gas along the tube at t = 0.2.
#include <algorithm>
#include <cstdio>

#include "zflow/gasdyn/gas.hpp"

int main() {
  using namespace zflow::gasdyn;
  const Grid grid{.width = 0.01, .bottom = 0, .top = 1, .nx = 1, .ny = 100};
  Gas gas(grid, {}, [](double /*x*/, double y) {
    return y < 0.5 ? Cell{.density = 1, .pressure = 1} : Cell{.density = 0.125, .pressure = 0.1};
  });

  const double end = 0.2;
  for (double time = 0; time < end;) {
    const double dt = std::min(gas.stable_step(), end - time);
    gas.step(time, dt);
    time += dt;
  }

  std::puts("y,density,velocity,pressure");
  for (int row = 0; row < grid.ny; ++row) {
    const Cell cell = gas.cell(0, row);
    std::printf("%.3f,%.4f,%.4f,%.4f\n", grid.y(row), cell.density, cell.velocity_y, cell.pressure);
  }
}
