#pragma once

#include "problem.hpp"
#include "values.hpp"

namespace zflow::scenario {

/// Gives every key of the numerics that the solver needs a value, as at resolution 1. `values`
/// are the problem's own.
void add_defaults(const Problem& problem, Values& values);

}  // namespace zflow::scenario
