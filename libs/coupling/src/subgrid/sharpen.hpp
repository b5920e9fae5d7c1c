#pragma once

#include <vector>

#include "subgrid/front.hpp"
#include "zflow/gasdyn/gas.hpp"

namespace zflow::coupling {

/// Undoes the grid's smearing of the interface, and its lag, by moving each cell's mixture towards
/// the one that the front gives it. The mass of each fluid is conserved, and no pressure changes.
class Sharpener {
 public:
  Sharpener(const gasdyn::Grid& grid, double density_below, double density_above);

  /// `fields` holds the gas as it is. The smearing grows with the distance that the gas travels, so
  /// a cell closes as much of the gap as the cells that it would cross in `duration`.
  void apply(const Front& front, const gasdyn::Fields& fields, double duration, gasdyn::Gas& gas);

 private:
  struct Mixture {
    /// The share of the volume that the front gives the upper fluid.
    double wanted = 0;
    /// The lower fluid that turns into upper fluid, as a volume at the initial densities.
    double change = 0;
  };
  Mixture& at(int column, int row) { return band_[(row - first_row_) * grid_.columns() + column]; }

  void rasterise(const Front& front);
  void smooth_aim();
  void plan_changes(const gasdyn::Fields& fields, double duration);
  Point donor_velocity(const gasdyn::Fields& fields, int column, int row);

  gasdyn::Grid grid_;
  double density_below_, density_above_;
  /// The rows [first_row_, last_row_) around the front.
  std::vector<Mixture> band_;
  int first_row_ = 0, last_row_ = 0;
  /// The mass that each cell gives up.
  gasdyn::Field lost_;
};

}  // namespace zflow::coupling
