#pragma once

#include <optional>
#include <span>
#include <vector>

#include "boundaries.hpp"
#include "kernels.hpp"

namespace zflow::gasdyn {

/// Turns a state into its time derivative: runs the kernels over blocks of rows, on one thread or
/// many. The bytes do not depend on how the rows are divided.
class SpatialScheme {
 public:
  SpatialScheme(const Grid& grid, const GasOptions& options, const Layout& layout,
                std::span<const double> initial, double density_scale, double speed_scale);

  void add_flow(const AddedFlow& flow);

  /// Finds the state's speeds, and sets the C-method's coefficients for the rates that follow.
  /// Returns false if a density or a pressure is not positive and finite.
  bool survey(std::span<const double> state);
  /// From the last survey: the Courant number of a step of length 1, the automatic step, and the
  /// longest step that need not be divided.
  double crossing_rate() const { return crossing_rate_; }
  double stable_step() const { return stable_step_; }
  double step_limit() const { return step_limit_; }

  enum class Outlook {
    sound,
    /// Even first-order fluxes would drain a cell over dt. Only the robust scheme tells.
    step_too_long,
    /// survey() would return false.
    broken
  };
  /// `surveyed` promises that `state` is what the last survey saw, with no call in between.
  Outlook rates(std::span<const double> state, bool surveyed, double time, double dt,
                std::span<double> out);

 private:
  struct Worker {
    Work work;
    AlignedArray scratch;
  };
  struct Findings;

  /// Calls `kernel(worker, first_row, last_row)` for each block, and merges the results.
  template <class Kernel>
  Findings over_blocks(Kernel kernel);
  /// Fills the worker's window with the rows [first, last) and `halo` more on each side.
  bool load(const double* state, Work& work, int first, int last, int halo) const;
  Findings sweep(const double* state, bool loaded, double* out);
  bool keep_positive(const double* state, double* out);
  bool mark_troubled(const double* state, const double* rates);

  Grid grid_;
  GasOptions options_;
  Stage stage_;
  End bottom_, top_;
  int blocks_;
  std::vector<Worker> workers_;
  std::optional<Field> troubled_;
  double crossing_rate_ = 0, stable_step_ = 0, step_limit_ = 0;
};

}  // namespace zflow::gasdyn
