#include "checks.hpp"

#include <cmath>

#include "zflow/core/errors.hpp"

namespace zflow::gasdyn {

void require(bool holds, const char* what) {
  if (!holds) throw InputError(what);
}

bool positive(double value) { return value > 0 && std::isfinite(value); }

const Grid& checked(const Grid& grid, const GasOptions& options) {
  require(positive(grid.width), "the grid's width must be positive");
  require(positive(grid.top - grid.bottom), "the grid's top must be above its bottom");
  require(grid.nx >= 1 && grid.ny >= Field::margin, "the grid needs at least 1 x 3 cells");
  require(!grid.mirror || grid.nx % 2 == 0, "a mirrored grid needs an even nx");
  require(positive(options.gamma - 1), "gamma must be greater than 1");
  require(positive(options.cfl) && options.cfl < unstable_courant_number,
          "the Courant number must be between 0 and 1.8");
  require(options.contact_viscosity >= 0 && options.shock_viscosity >= 0 &&
              std::isfinite(options.contact_viscosity + options.shock_viscosity),
          "an artificial viscosity must be finite and not negative");
  require(options.gravity && std::isfinite(options.gravity(0)), "gravity must be finite");
  return grid;
}

void check_scales(double densest, double highest_pressure) {
  // WENO's weights hold eighth powers.
  for (const double scale : {densest, highest_pressure, highest_pressure / densest}) {
    require(scale > 1e-30 && scale < 1e30,
            "densities, pressures and their ratio must be between 1e-30 and 1e30: use other units");
  }
}

const char* fault_of(const Cell& cell) {
  if (!positive(cell.density)) return "the density is not a positive number";
  if (!std::isfinite(cell.velocity_x + cell.velocity_y)) return "the velocity is not finite";
  if (!positive(cell.pressure)) return "the pressure is not a positive number";
  if (!std::isfinite(cell.fraction)) return "the fluid fraction is not finite";
  return nullptr;
}

}  // namespace zflow::gasdyn
