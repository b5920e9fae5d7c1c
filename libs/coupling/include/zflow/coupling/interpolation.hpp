#pragma once

#include "zflow/gasdyn/field.hpp"

namespace zflow::coupling {

// Both take any x, and a field whose margins are filled. Beyond the domain's ends they give the
// value at the end.

/// Second-order accurate, from 2 × 2 cells.
double interpolate_bilinear(const gasdyn::Field& field, double x, double y);

/// Fourth-order accurate, from 4 × 4 cells.
double interpolate_cubic(const gasdyn::Field& field, double x, double y);

}  // namespace zflow::coupling
