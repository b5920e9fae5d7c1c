#pragma once

#include <span>
#include <vector>

#include "boundaries.hpp"
#include "kernels.hpp"

namespace zflow::gasdyn {

/// Turns a state into its time derivative: runs the kernels in order, on one thread or many.
class SpatialScheme {
 public:
  SpatialScheme(const Grid& grid, const GasOptions& options, const Layout& layout,
                std::span<const double> initial, double density_scale, double speed_scale);

  void add_flow(const AddedFlow& flow);

  /// Takes in a state, for the calls below. Returns false if a density or a pressure is not
  /// positive and finite.
  bool load(std::span<const double> state);

  /// The Courant number of a step of length 1.
  double crossing_rate() const { return speeds_.crossing_rate; }
  double stable_step() const;
  void rates(std::span<const double> state, double time, double dt, std::span<double> out);

 private:
  /// Calls `kernel(thread, first_row, last_row)` to cover all rows, and merges the results.
  template <class Kernel>
  auto over_rows(Kernel kernel);
  Positivity sweep(const double* state, double* out);
  void keep_positive(const double* state, double* out);
  bool mark_troubled(const double* state, const double* rates);

  Grid grid_;
  GasOptions options_;
  Stage stage_;
  Work work_;
  Ends ends_;
  Speeds speeds_;
  IndicatorPeaks peaks_;
  std::vector<std::vector<double>> scratch_;
};

}  // namespace zflow::gasdyn
