#include <boost/test/unit_test.hpp>
#include <numeric>
#include <random>

#include "crossings.hpp"
#include "subgrid/far_field.hpp"
#include "subgrid/motion.hpp"
#include "subgrid/near_field.hpp"
#include "subgrid/remesh.hpp"
#include "support/simd_targets.hpp"
#include "wavy_sheet.hpp"

BOOST_AUTO_TEST_SUITE(subgrid_parts)
using namespace zflow;
using namespace zflow::coupling;
using std::numbers::pi;

Front wavy_front(int nodes, bool mirror) {
  interface::Curve curve = testing::wavy_sheet(nodes, 0.3, 1, mirror ? 0 : 0.4);
  curve.mirror = mirror;
  return Front(curve);
}

interface::Curve curve_of(const Front& front) {
  interface::Curve curve;
  curve.period = front.period;
  front.write(curve);
  return curve;
}

Point plain_near_field(const interface::Curve& curve, int node, double core, double reach) {
  Point sum{0, 0};
  for (std::size_t k = 0; k < curve.size(); ++k) {
    for (int image = -3; image <= 3; ++image) {
      const double dx = curve.x[node] - curve.x[k] - image, dy = curve.y[node] - curve.y[k];
      const double r2 = dx * dx + dy * dy, window = std::max(0.0, 1 - r2 / (reach * reach));
      const double swirl = curve.vorticity[k] * curve.spacing() * std::pow(window, 4) /
                           (2 * pi * (r2 + core * core));
      sum = {sum.x - swirl * dy, sum.y + swirl * dx};
    }
  }
  return sum;
}

BOOST_AUTO_TEST_CASE(the_near_field_matches_the_plain_sum_on_every_target) {
  testing::on_each_simd_target([] {
    for (const bool mirror : {false, true}) {
      for (const int nodes : {6, 64, 150}) {
        for (const double reach : {0.1, 1.3}) {
          const Front front = wavy_front(nodes, mirror);
          std::vector<double> u, v;
          NearField().evaluate(front, 0.02, reach, u, v);
          double error = 0;
          for (int k = 0; k <= front.segments(); ++k) {
            const Point plain = plain_near_field(curve_of(front), k % nodes, 0.02, reach);
            error += std::hypot(u[k] - plain.x, v[k] - plain.y);
          }
          BOOST_TEST(error < 1e-11);
        }
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(the_near_field_has_the_same_bytes_on_any_threads) {
  const int usual = thread_count();
  const Front front = wavy_front(3000, false);
  std::array<std::vector<double>, 3> u, v;
  for (int k = 0; k < 3; ++k) {
    set_thread_count(k + 1);
    NearField().evaluate(front, 1e-3, 1e-2, u[k], v[k]);
    BOOST_TEST((u[k] == u[0] && v[k] == v[0]));
  }
  set_thread_count(usual);
}

// (a, 1 − 2a, a) multiplies a wave by 1 − 2a·(1 − cos kΔ).
BOOST_AUTO_TEST_CASE(the_far_field_damps_a_wave_as_its_filter_should) {
  const gasdyn::Grid grid{1, 0, 1, 16, 8, true};
  const auto wave = [](double x, double y) { return std::cos(2 * pi * x) * std::sin(pi * y); };
  const gasdyn::Gas gas(grid, {}, [&](double x, double y) {
    return gasdyn::Cell{1, 0, wave(x, y), 9};
  });
  gasdyn::Fields fields(grid);
  gas.read(fields);
  FarField far_field(gas, 2.5, 0.5);
  far_field.push(fields);
  const double gain =
      std::pow((1 - 0.5 * (1 - std::cos(pi / 8))) * (1 - 0.1 * (1 - std::cos(pi / 8))), 5);
  for (int i = 0; i < 8; ++i) {
    const std::array x{-grid.x(i)}, y{grid.y(i)};
    std::array<double, 1> u{}, v{};
    far_field.sample(x, y, 1, u, v);
    BOOST_TEST(std::abs(v[0] - gain * wave(x[0], y[0])) < 1e-13);
  }
}

double total(const Front& front) {
  return std::accumulate(front.circulation.begin(), front.circulation.end(), 0.0);
}

BOOST_AUTO_TEST_CASE(remeshing_keeps_the_curve_and_its_circulation_under_the_cap) {
  for (const bool mirror : {false, true}) {
    for (const std::size_t cap : {100, 4096}) {
      Front front = wavy_front(64, mirror);
      const double before = total(front);
      Remesher().tidy(front, {0.01, cap});
      BOOST_TEST(std::abs(total(front) - before) < 1e-14);
      BOOST_TEST(static_cast<std::size_t>(front.whole()) <= cap);
      for (int k = 0; k < front.segments(); ++k) {
        BOOST_TEST(front.length(k) < (cap == 100 ? 0.02 : 0.01));
        double alpha = front.x[k];
        for (int n = 0; n < 40; ++n) alpha = front.x[k] - 0.05 * std::sin(2 * pi * alpha);
        const double y =
            0.3 * (std::cos(2 * pi * alpha) + (mirror ? 0 : 0.4) * std::sin(4 * pi * alpha));
        BOOST_TEST(std::abs(front.y[k] - y) < 2e-3);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(limiting_the_strength_keeps_the_circulation) {
  Front front = wavy_front(64, false);
  front.circulation[7] = 100 * front.length(7);
  const double before = total(front);
  limit_strength(front, 3);
  BOOST_TEST(front.circulation[7] < 6 * front.length(7));
  BOOST_TEST(std::abs(total(front) - before) < 1e-13);
}

BOOST_AUTO_TEST_CASE(any_tangle_comes_out_simple_with_its_circulation) {
  std::mt19937 random(4);
  std::normal_distribution<double> noise(0, 0.04);
  int tangles = 0;
  for (int trial = 0; trial < 60; ++trial) {
    Front front = wavy_front(80, trial % 2 == 0);
    for (double& x : front.x) x += noise(random);
    for (double& y : front.y) y = y / 10 + noise(random);
    front.close();
    const double before = total(front);
    tangles += testing::count_crossings(curve_of(front));
    Remesher().tidy(front, {});
    BOOST_TEST(testing::count_crossings(curve_of(front)) == 0);
    BOOST_TEST(std::abs(total(front) - before) < 1e-14);
  }
  BOOST_TEST(tangles > 100);
}

BOOST_AUTO_TEST_SUITE_END()
