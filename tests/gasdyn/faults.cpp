#include <boost/test/unit_test.hpp>

#include "helpers.hpp"
#include "zflow/core/errors.hpp"

BOOST_AUTO_TEST_SUITE(faults)
using namespace gas_tests;

BOOST_AUTO_TEST_CASE(impossible_input_is_refused) {
  const Grid grid{1, 0, 1, 4, 4};
  for (const Grid& bad : {Grid{0, 0, 1, 4, 4}, Grid{1, 1, 0, 4, 4}, Grid{1, 0, 1, 4, 2},
                          Grid{1, 0, 1, 5, 4, true}, Grid{NAN, 0, 1, 4, 4}}) {
    BOOST_CHECK_THROW(Gas(bad, {}, blast_over_ripple), zflow::InputError);
  }
  for (const Cell& bad : {Cell{-1}, Cell{1, NAN}, Cell{1, 0, 0, 0}}) {
    BOOST_CHECK_THROW(Gas(grid, {}, [&](double, double) { return bad; }), zflow::InputError);
  }
  BOOST_CHECK_THROW(Gas(grid, {.gamma = 1}, blast_over_ripple), zflow::InputError);
  BOOST_CHECK_THROW(Gas(grid, {}, blast_over_ripple).cell(4, 0), zflow::InputError);
}

BOOST_AUTO_TEST_CASE(an_unstable_step_is_a_breakdown_that_leaves_the_gas_alone) {
  Gas gas({1, 0, 1, 8, 8}, {}, blast_over_ripple);
  const Cell before = gas.cell(3, 6);
  BOOST_CHECK_THROW(gas.step(0, 5 * gas.stable_step()), zflow::Breakdown);
  BOOST_TEST(difference(gas.cell(3, 6), before) == 0);
}

BOOST_AUTO_TEST_CASE(a_breakdown_says_where_and_when) {
  Gas gas({0.1, 0, 1, 2, 50}, {.scheme = Scheme::paper}, [](double, double y) {
    return Cell{1, 0, 0, y < 0.5 ? 1000 : 0.01};
  });
  BOOST_CHECK_EXCEPTION(run(gas, 0.01), zflow::Breakdown, [](const zflow::Breakdown& fault) {
    return fault.time() < 0.01 && std::abs(fault.y() - 0.5) < 0.1;
  });
}

BOOST_AUTO_TEST_CASE(the_robust_scheme_survives_violent_random_gas) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> spread(-1, 1);
  for (int trial = 0; trial < 60; ++trial) {
    Gas gas({1, 0, 1, 9, 10}, {.top = trial % 2 == 0 ? Boundary::wall : Boundary::open, .cfl = 1.5},
            [&](double, double) {
              return Cell{std::pow(30, spread(random)), 3 * spread(random), 3 * spread(random),
                          std::pow(100, spread(random))};
            });
    BOOST_CHECK_NO_THROW(run(gas, 0.1));
  }
}

BOOST_AUTO_TEST_CASE(the_longest_usual_step_is_stable_at_any_speed_and_cell_shape) {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> noise(-1e-6, 1e-6);
  for (const double speed : {0.0, 1.0, 100.0}) {
    for (const double height : {0.02, 1.0, 50.0}) {
      Gas gas({1, 0, height, 12, 12}, {.cfl = 1.5}, [&](double, double) {
        return Cell{1 + noise(random), speed, 0, 1 + noise(random)};
      });
      for (int n = 0; n < 400; ++n) gas.step(0, gas.stable_step());
      BOOST_TEST(max_of(gas, [](const Cell& c, int, int) { return std::abs(c.density - 1); }) <
                 3e-6);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
