#include <boost/test/unit_test.hpp>

#include "helpers.hpp"

BOOST_AUTO_TEST_SUITE(smooth_flow)
using namespace gas_tests;

Gas evolved(const Grid& grid, Scheme scheme, const std::function<Cell(double, double)>& initial,
            double end, int steps) {
  GasOptions options;
  options.scheme = scheme;
  Gas gas(grid, options, initial);
  for (int n = 0; n < steps; ++n) gas.step(end * n / steps, end / steps);
  return gas;
}

/// log2 of the fall in the mean error when `cells` is doubled. `exact` takes x, y and t.
template <class Exact>
double order_in_space(Scheme scheme, int cells, bool square, double end, Exact exact) {
  const auto error = [&](int n) {
    const Grid grid{1, -0.5, 0.5, n, square ? n : 3};
    const Gas gas = evolved(
        grid, scheme, [&](double x, double y) { return exact(x, y, 0); }, end, square ? n : 20 * n);
    return mean_of(gas, [&](const Cell& cell, int i, int j) {
      return difference(cell, exact(grid.x(i), grid.y(j), end));
    });
  };
  return std::log2(error(cells) / error(2 * cells));
}

BOOST_AUTO_TEST_CASE(advection_is_fifth_order) {
  const auto wave = [](double x, double /*y*/, double t) {
    return Cell{1 + 0.2 * std::sin(2 * pi * (x - t)), 1, 0, 1};
  };
  for (const Scheme scheme : both_schemes)
    BOOST_TEST(order_in_space(scheme, 32, false, 0.3, wave) > 4.7);
}

BOOST_AUTO_TEST_CASE(sound_is_fourth_order_as_printed_and_third_when_upwinded) {
  const auto wave = [](double x, double /*y*/, double t) {
    const double s = 1e-8 * std::sin(2 * pi * (x - t));
    return Cell{1 + s, s, 0, 1 / 1.4 + s};
  };
  BOOST_TEST(order_in_space(Scheme::paper, 16, false, 0.3, wave) > 3.9);
  BOOST_TEST(order_in_space(Scheme::robust, 16, false, 0.3, wave) > 2.9);
}

// Products of face values limit both schemes to second order when the flow is nonlinear.
BOOST_AUTO_TEST_CASE(a_drifting_vortex_is_second_order) {
  const auto vortex = [](double x0, double y, double t) {
    const double radius = 0.08, x = x0 - 0.5 * t;
    const double swirl = 0.8 * std::exp(-(x * x + y * y) / (2 * radius * radius));
    const double temperature = 1 - swirl * swirl / 7, rho = std::pow(temperature, 2.5);
    return Cell{rho, 0.5 - swirl * y / radius, swirl * x / radius, rho * temperature};
  };
  for (const Scheme scheme : both_schemes)
    BOOST_TEST(order_in_space(scheme, 48, true, 0.1, vortex) > 1.9);
}

BOOST_AUTO_TEST_CASE(is_third_order_in_time) {
  const auto after = [](int steps) {
    const auto wave = [](double x, double /*y*/) {
      return Cell{1 + 0.1 * std::sin(2 * pi * x), 0.5, 0, 1 + 0.1 * std::cos(2 * pi * x)};
    };
    return evolved({1, 0, 1, 32, 3}, Scheme::paper, wave, 0.2, steps);
  };
  const Gas limit = after(640);
  const auto error = [&](int steps) {
    return mean_of(after(steps),
                   [&](const Cell& c, int i, int j) { return difference(c, limit.cell(i, j)); });
  };
  BOOST_TEST(std::abs(std::log2(error(20) / error(40)) - 3) < 0.15);
}

BOOST_AUTO_TEST_CASE(contact_viscosity_damps_only_variation_along_the_contact) {
  const auto loss = [](double beta, bool varies_along) {
    GasOptions options;
    options.contact_viscosity = beta;
    Gas gas({1, 0, 1, 16, 16}, options, [&](double x, double y) {
      const double wave = 1e-2 * std::cos(2 * pi * (varies_along ? x : y + 0.2));
      return Cell{y > 0.5 ? 2.0 : 1.0, wave, 0, 1};
    });
    for (int n = 0; n < 10; ++n) gas.step(0.01 * n, 0.01);
    return -mean_of(
        gas, [](const Cell& c, int, int) { return c.density * c.velocity_x * c.velocity_x; });
  };
  BOOST_TEST(loss(20, true) - loss(0, true) > 1e-7);
  BOOST_TEST(std::abs(loss(20, false) - loss(0, false)) < 1e-15);
}

BOOST_AUTO_TEST_SUITE_END()
