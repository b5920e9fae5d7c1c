#pragma once

#include <array>
#include <cmath>

#include "framework/study.hpp"

// What the experiments on the default coupling share.

namespace zflow::validation {

struct ReferenceProblem {
  const char *name, *title;
  /// The tip error to reach on the defaults, and the reference's own uncertainty.
  double target, uncertainty;
};

inline constexpr std::array<ReferenceProblem, 4> reference_problems{
    {{"rti_almgren", "Almgren", 0.03, 0.009},
     {"rti_liska_wendroff", "Liska-Wendroff", 0.03, 0.04},
     {"rmi_nourgaliev", "Nourgaliev", 0.03, 0.005},
     {"rmi_single_mode", "Single-mode RMI", 0.08, 0.04}}};

/// A scenario file's physics, with every numerical setting left to the defaults.
inline scenario::Scenario on_defaults(const Study& study, const std::string& name) {
  return study.scenario(
      name, {"coupling.strategy=auto", "grid.nx=auto", "grid.ny=auto", "interface.nodes=auto"});
}

/// This many times the cells each way is 1.6 times the work; the sheet adds less than that.
constexpr double with_more_work = 7.0 / 6;

/// The gas with no sheet, on a scenario's grid with `factor` times the cells each way.
inline scenario::Scenario euler_on_grid_of(const scenario::Scenario& coupled, double factor = 1) {
  return coupled.with({"model=euler",
                       set("grid.nx", 2 * std::round(factor * coupled.number("grid.nx") / 2)),
                       set("grid.ny", std::round(factor * coupled.number("grid.ny")))});
}

inline output::Plot narrow(output::Plot plot) {
  plot.width = 280;
  return plot;
}

}  // namespace zflow::validation
