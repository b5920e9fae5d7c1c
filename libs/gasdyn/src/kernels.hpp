// The SIMD kernels. Each works on the rows [first, last), and gives the same bytes however the
// rows are shared out.
#pragma once

#include <algorithm>

#include "layout.hpp"

namespace zflow::gasdyn {

/// All that a kernel reads besides the state.
struct Stage {
  Layout layout;
  double dx, dy, gamma;
  Scheme scheme;
  /// Typical sizes, so that WENO's weights do not depend on the units.
  double density_scale = 1, speed_scale = 1;
  /// On a fine grid most stencils are smooth, and it pays to look for them.
  bool mostly_smooth = false;
  const AddedFlow* flow = nullptr;
  double gravity = 0, dt = 0;
  /// The C-method's S, β̃ and β̃_s.
  double signal_speed = 0, contact_coefficient = 0, shock_coefficient = 0;
  bool wall_below = false, wall_above = false;
  /// Whether the quantity `troubled` is in use.
  bool repairing = false;
};

struct Speeds {
  /// The Courant number of a step of length 1, and the largest |u| + c.
  double crossing_rate = 0, signal = 0;

  void merge(const Speeds& other) {
    crossing_rate = std::max(crossing_rate, other.crossing_rate);
    signal = std::max(signal, other.signal);
  }
};

/// The maxima that normalise the artificial viscosity: of |∇v|², C, Ĉ and |C^τ|.
struct IndicatorPeaks {
  double shear_squared = 0, shock = 0, contact = 0, tangent = 0;

  void merge(const IndicatorPeaks& other) {
    shear_squared = std::max(shear_squared, other.shear_squared);
    shock = std::max(shock, other.shock);
    contact = std::max(contact, other.contact);
    tangent = std::max(tangent, other.tangent);
  }
};

/// The share of its density and of its internal energy that a cell must keep over one stage.
constexpr double least_kept_share = 0.05;

/// The doubles in the widest vector that the kernels use on this machine.
int widest_lanes();

/// Fills the work arrays from the state, without the margins. Returns whether every density and
/// pressure is positive and finite.
bool load_primitives(const Stage& stage, const double* state, Work& work, int first, int last);
/// Writes v and the other primitives of every cell. It spoils the fields' side margins.
void export_fields(const Layout& layout, double gamma, const AddedFlow* flow, const double* state,
                   Fields& fields);
Speeds fastest_speeds(const Stage& stage, const Work& work, int first, int last);

/// The doubles of scratch space that one call of conserved_rates() needs.
std::size_t flux_scratch_size(const Layout& layout);
/// Returns whether every cell would keep its least share over a forward Euler step.
bool conserved_rates(const Stage& stage, const Work& work, const double* state, double* scratch,
                     double* rates, int first, int last);

IndicatorPeaks indicator_peaks(const Stage& stage, const Work& work, int first, int last);
void indicator_rates(const Stage& stage, const Work& work, double* rates, int first, int last);

}  // namespace zflow::gasdyn
