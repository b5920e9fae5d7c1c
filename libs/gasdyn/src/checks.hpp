// What the gas refuses.
#pragma once

#include "zflow/gasdyn/gas.hpp"

namespace zflow::gasdyn {

/// Past this Courant number sound waves grow on any grid.
constexpr double unstable_courant_number = 1.8;

/// Throws InputError with that text unless it holds.
void require(bool holds, const char* what);
/// And finite.
bool positive(double value);

/// Returns the grid, or throws InputError.
const Grid& checked(const Grid& grid, const GasOptions& options);
void check_scales(double densest, double highest_pressure);

/// What is wrong with a cell, or null.
const char* fault_of(const Cell& cell);

}  // namespace zflow::gasdyn
