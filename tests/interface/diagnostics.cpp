#include "helpers.hpp"

BOOST_AUTO_TEST_SUITE(diagnostics)
using namespace sheet_tests;

// y = 0.5 cos(x − 0.3), with every third gap halved by an extra node.
Curve uneven_wave(int gaps) {
  Curve curve;
  curve.period = 2 * pi;
  for (int k = 0; k < 2 * gaps; ++k) {
    if (k % 2 == 1 && k % 3 != 0) continue;
    curve.x.push_back(-pi + pi * k / gaps);
    curve.y.push_back(0.5 * std::cos(curve.x.back() - 0.3));
  }
  return curve;
}

BOOST_AUTO_TEST_CASE(tips_lie_between_uneven_nodes) {
  const Curve curve = uneven_wave(48);
  Values speed;
  for (const double x : curve.x) speed.push_back(std::sin(x));
  const Tips found = tips(curve, speed);
  BOOST_TEST(std::abs(found.amplitude() - 0.5) < 1e-6);
  BOOST_TEST(std::abs(found.top.x - 0.3) < 1e-4);
  BOOST_TEST(std::abs(found.bottom.x - (0.3 - pi)) < 1e-4);
  BOOST_TEST(std::abs(found.top.curvature - 0.5) < 1e-3);
  BOOST_TEST(std::abs(found.top.speed - std::sin(0.3)) < 1e-4);
  BOOST_TEST(std::abs(mixing_width(found, tips(cosine(16, 0.1))) - 0.4) < 1e-6);
}

BOOST_AUTO_TEST_CASE(the_highest_crest_need_not_hold_the_highest_node) {
  // Crests at x = 0, on a node, and at ±2π/3, between nodes and higher by 0.0015.
  const auto height = [](double x) { return 0.1 * std::cos(3 * x) - 0.001 * std::cos(x); };
  BOOST_TEST(std::abs(tips(graph_curve(2 * pi, 32, height)).top.y - 0.1005) < 1e-4);
}

BOOST_AUTO_TEST_CASE(tips_of_any_polygon_stay_near_its_nodes) {
  for (std::size_t size = 1; size < 60; ++size) {
    Curve curve = scattered(size % 2 == 0 ? 1 : 0, size, 1, 1);
    if (size % 3 == 0) {
      const auto top = std::ranges::max_element(curve.y) - curve.y.begin();
      curve.x[(top + 1) % size] = curve.x[top] + (size % 6 == 0 ? 0 : 1e-12);
      curve.y[(top + 1) % size] = curve.y[top];
    }
    const double rise = tips(curve).top.y - std::ranges::max(curve.y);
    BOOST_TEST((rise >= 0 && rise < 0.4));
  }
}

BOOST_AUTO_TEST_CASE(measures_a_circle) {
  const Curve circle = ellipse(202, 2, 2, 3);
  BOOST_TEST(std::abs(tips(circle).bottom.curvature - 0.5) < 1e-4);
  BOOST_TEST(std::abs(arclength(circle).back() - 4 * pi) < 1e-3);
  BOOST_TEST(largest_difference(sheet_strength(circle), Values(202, 1.5)) < 1e-4);
  BOOST_TEST(std::abs(spiral(circle, 1, -5, 5).value_or(Spiral{}).radius - std::sqrt(3)) < 1e-3);
  BOOST_TEST(!spiral(circle, 3, -5, 5));
}

BOOST_AUTO_TEST_CASE(a_spiral_may_straddle_the_end_of_the_period) {
  const Spiral found = spiral(cosine(64, 1), 0, 0, 2 * pi).value_or(Spiral{});
  BOOST_TEST(std::abs(found.centre - pi) < 1e-12);
  BOOST_TEST(std::abs(found.radius - pi / 2) < 1e-12);
}

BOOST_AUTO_TEST_SUITE_END()
