#include "framework/fit.hpp"

#include <Eigen/QR>
#include <cmath>

#include "zflow/core/errors.hpp"

namespace zflow::validation {

std::vector<double> fit_polynomial(const std::vector<double>& x, const std::vector<double>& y,
                                   int degree) {
  const int points = static_cast<int>(x.size());
  if (x.size() != y.size() || points <= degree) throw InputError("too few points for the fit");
  Eigen::MatrixXd powers(points, degree + 1);
  for (int k = 0; k < points; ++k) {
    for (int n = 0; n <= degree; ++n) powers(k, n) = std::pow(x[k], n);
  }
  const Eigen::VectorXd fitted =
      powers.householderQr().solve(Eigen::VectorXd::Map(y.data(), points));
  return {fitted.begin(), fitted.end()};
}

}  // namespace zflow::validation
