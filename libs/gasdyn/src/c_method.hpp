#pragma once

#include "kernels.hpp"

namespace zflow::gasdyn {

/// The paper's ε and κ, for which it gives no values.
constexpr double indicator_support = 1, indicator_smoothness = 0.25;

/// Sets the stage's β̃ and β̃_s.
void set_viscosity(const GasOptions& options, const IndicatorPeaks& peak, Stage& stage);

/// The longest step that the indicators' equations and the artificial viscosity allow.
double diffusive_step(const GasOptions& options, const IndicatorPeaks& peak, const Stage& stage);

}  // namespace zflow::gasdyn
