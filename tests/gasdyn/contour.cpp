#include "zflow/gasdyn/contour.hpp"

#include <boost/test/unit_test.hpp>

#include "helpers.hpp"

BOOST_AUTO_TEST_SUITE(contours)
using namespace gas_tests;

template <class F>
std::vector<Polyline> zero_contour(const Grid& grid, F f) {
  Field field(grid);
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = 0; i < grid.columns(); ++i) field(i, j) = f(grid.x(i), grid.y(j));
  }
  field.fill_margins();
  return contour(field, 0);
}

BOOST_AUTO_TEST_CASE(a_wave_comes_first_from_left_to_right_and_a_drop_is_closed) {
  const auto wave = [](double x) { return 0.6 + 0.1 * std::cos(2 * pi * x); };
  for (const bool mirror : {false, true}) {
    const auto pieces = zero_contour({1, 0, 1, 40, 40, mirror}, [&](double x, double y) {
      return y > 0.35 ? y - wave(x) : 0.1 - std::hypot(std::abs(x) - 0.5, y - 0.2);
    });
    BOOST_REQUIRE(pieces.size() == 2);
    const Polyline &main = pieces[0], &drop = pieces[1];
    BOOST_TEST(main.x.front() == -0.5);
    BOOST_TEST(std::ranges::is_sorted(main.x));
    BOOST_TEST(std::abs(main.x.back() - 0.49) < 0.01);
    for (std::size_t k = 0; k < main.x.size(); ++k)
      BOOST_TEST(std::abs(main.y[k] - wave(main.x[k])) < 1e-3);
    double area = 0;
    for (std::size_t k = 1; k < drop.x.size(); ++k) {
      area += (drop.x[k - 1] * drop.y[k] - drop.x[k] * drop.y[k - 1]) / 2;
    }
    BOOST_TEST(std::abs(area / (pi * 0.01) - 1) < 0.03);
  }
}

BOOST_AUTO_TEST_CASE(a_piece_that_meets_an_end_is_whole) {
  const auto pieces =
      zero_contour({1, 0, 1, 30, 30}, [](double x, double y) { return std::hypot(x, y) - 0.3; });
  BOOST_REQUIRE(pieces.size() == 1);
  BOOST_TEST(std::abs(pieces[0].x.front() + 0.3) < 0.01);
  BOOST_TEST(std::abs(pieces[0].x.back() - 0.3) < 0.01);
}

BOOST_AUTO_TEST_SUITE_END()
