#pragma once

#include <array>

#include "kernels.hpp"
#include "riemann.hpp"

namespace zflow::gasdyn {

/// Fills the side margins of the rows [first, last).
void fill_sides(Work& work, const Grid& grid, int first, int last);

/// Gives the velocity one ghost row at each end from the state alone, whatever the time.
void extend_for_gradients(Work& work, const Layout& layout, const GasOptions& options);

/// The ghost rows below and above the domain.
class Ends {
 public:
  Ends() = default;
  /// Remembers the initial gas at each end, which stands for the column beyond an open one.
  Ends(const Stage& stage, const GasOptions& options, const Work& initial);

  /// Also gives the rates of the state's FarFieldUnknown values.
  void fill(const Stage& stage, double time, const double* far_field, double* far_field_rates,
            Work& work) const;

 private:
  struct End {
    Boundary kind = Boundary::wall;
    /// The last row inside, and the direction out of the domain.
    int row = 0, outward = 1;
    LineState beyond{};
  };
  static void fill_wall(const Stage& stage, const End& end, Work& work);
  /// Returns the upward mass flux.
  static double fill_open(const Stage& stage, const End& end, const LineState& beyond, Work& work);

  std::array<End, 2> ends_;
  double initial_gravity_ = 0;
};

}  // namespace zflow::gasdyn
