#pragma once

#include "problem.hpp"
#include "values.hpp"

namespace zflow::scenario {

/// Checks the physics, adds the default numerics, applies `resolution`, finds the symmetry and
/// checks the limits. Throws InputError for any fault.
void resolve(Values& values, const DataFiles& files);

}  // namespace zflow::scenario
