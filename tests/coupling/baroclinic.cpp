#include "paper/baroclinic.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>

#include "wavy_sheet.hpp"

BOOST_AUTO_TEST_SUITE(baroclinic)
using namespace zflow;
using std::numbers::pi;

template <class Density, class Pressure>
std::vector<double> source_in(const gasdyn::Grid& grid, const interface::Curve& curve,
                              Density density, Pressure pressure) {
  gasdyn::Fields fields(grid);
  gasdyn::Gas(grid, {}, [&](double x, double y) {
    return gasdyn::Cell{.density = density(x, y), .pressure = pressure(x, y)};
  }).read(fields);
  std::vector<double> source(curve.size());
  coupling::BaroclinicTerm(grid).evaluate(fields, curve, source);
  return source;
}

// With ρ = e^(−y) and p = 3 + y·cos kx, the field ∇p/ρ is e^y·(−ky·sin kx, cos kx).
BOOST_AUTO_TEST_CASE(it_converges_to_the_printed_formula_on_a_manufactured_field) {
  constexpr double k = 2 * pi;
  for (const bool mirror : {false, true}) {
    const auto error = [&](int cells) {
      const gasdyn::Grid grid{1, -1, 1, cells, 3 * cells, mirror};
      const auto curve = testing::wavy_sheet(16 * cells, 0.3, 0);
      const auto source = source_in(
          grid, curve, [](double /*x*/, double y) { return std::exp(-y); },
          [](double x, double y) { return 3 + y * std::cos(k * x); });
      double sum = 0;
      for (std::size_t node = 0; node < curve.size(); ++node) {
        const double phase = k * (static_cast<double>(node) * curve.spacing() - 0.5);
        const double tx = 1 + 0.05 * k * std::cos(phase), ty = -0.3 * k * std::sin(phase);
        const double y = curve.y[node], s = std::sin(k * curve.x[node]);
        const double c = std::cos(k * curve.x[node]);
        const double d_dx = -k * k * y * c * tx - k * s * ty, d_dy = -k * (1 + y) * s * tx + c * ty;
        const double exact = std::exp(y) * (tx * d_dy - ty * d_dx) / std::hypot(tx, ty);
        sum += std::abs(source[node] * 2 / std::hypot(grid.dx(), grid.dy()) - exact);
      }
      return sum * curve.spacing();
    };
    BOOST_TEST(std::log2(error(16) / error(32)) == 2, boost::test_tools::tolerance(0.1));
  }
}

// Where the pressure falls to the right, the light gas below outruns the heavy gas above.
BOOST_AUTO_TEST_CASE(light_gas_that_is_pushed_ahead_below_turns_the_sheet_anticlockwise) {
  const auto curve = testing::wavy_sheet(16, 0, 0);
  const auto source = source_in(
      {1, -1, 1, 16, 32}, curve, [](double /*x*/, double y) { return y > 0 ? 2.0 : 1.0; },
      [](double x, double /*y*/) { return 3 + std::cos(2 * pi * x); });
  BOOST_TEST(source[12] > 0);
  BOOST_TEST(source[4] == -source[12], boost::test_tools::tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_column_at_rest_makes_none_even_beside_a_wall) {
  const auto source = source_in(
      {1, -0.11, 0.11, 8, 8}, testing::wavy_sheet(16, 0.1, 0), [](double, double) { return 2.0; },
      [](double /*x*/, double y) { return 3 - 2 * y; });
  for (const double value : source) BOOST_TEST(std::abs(value) < 1e-12);
}

BOOST_AUTO_TEST_SUITE_END()
