#pragma once

#include "kernels.hpp"

namespace zflow::gasdyn {

/// The paper's ε and κ, for which it gives no values.
constexpr double indicator_support = 1, indicator_smoothness = 0.25;

/// Sets the stage's β̃ and β̃_s.
void set_viscosity(const GasOptions& options, const IndicatorPeaks& peak, Stage& stage);

/// The decay rates of the stiffest modes. The indicators' is exact. The viscosity's is a bound that
/// puts all its peaks in one place.
struct DiffusiveRates {
  double indicators, viscosity;
};
DiffusiveRates diffusive_rates(const GasOptions& options, const IndicatorPeaks& peak,
                               const Stage& stage);

}  // namespace zflow::gasdyn
