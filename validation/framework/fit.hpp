#pragma once

#include <vector>

namespace zflow::validation {

/// The least-squares polynomial's coefficients, lowest power first: [0] extrapolates to x = 0, and
/// [1] of a line is its slope. Throws InputError if there are too few points.
std::vector<double> fit_polynomial(const std::vector<double>& x, const std::vector<double>& y,
                                   int degree);

}  // namespace zflow::validation
