#include "zflow/coupling/interpolation.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numbers>
#include <random>

BOOST_AUTO_TEST_SUITE(interpolation)
using namespace zflow;

double odd_wave(double x, double y) {
  return std::sin(2 * std::numbers::pi * x) * std::cos(std::numbers::pi * y);
}

template <class Interpolate>
double largest_error(Interpolate interpolate, int cells, bool mirror) {
  const gasdyn::Grid grid{1, 0, 1, cells, cells, mirror};
  gasdyn::Field field(grid, gasdyn::Parity::odd);
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = 0; i < grid.columns(); ++i) field(i, j) = odd_wave(grid.x(i), grid.y(j));
  }
  field.fill_margins();
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit(0, 1);
  double error = 0;
  for (int n = 0; n < 2000; ++n) {
    const double x = 6 * unit(random) - 3, y = unit(random);
    error = std::max(error, std::abs(interpolate(field, x, y) - odd_wave(x, y)));
  }
  return error;
}

BOOST_AUTO_TEST_CASE(has_its_order_across_periods_and_mirrors) {
  for (const bool mirror : {false, true}) {
    const auto order = [&](auto interpolate) {
      return std::log2(largest_error(interpolate, 16, mirror) /
                       largest_error(interpolate, 32, mirror));
    };
    BOOST_TEST(std::abs(order(coupling::interpolate_bilinear) - 2) < 0.15);
    BOOST_TEST(std::abs(order(coupling::interpolate_cubic) - 4) < 0.15);
  }
}

BOOST_AUTO_TEST_SUITE_END()
