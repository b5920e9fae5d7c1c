#include "zflow/core/rk3.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>

#include "support/allocations.hpp"
#include "support/simd_targets.hpp"

BOOST_AUTO_TEST_SUITE(rk3)

// y' = y cos t, solved by exp(sin t).
void modulated_growth(std::span<const double> y, double t, std::span<double> out) {
  for (std::size_t i = 0; i < y.size(); ++i) out[i] = y[i] * std::cos(t);
}

double error_at_one(int steps, std::size_t size) {
  zflow::Rk3 stepper;
  std::vector<double> y(size, 1.0);
  for (int n = 0; n < steps; ++n) stepper.step(modulated_growth, y, 1.0 * n / steps, 1.0 / steps);
  double error = 0;
  for (const double value : y) error = std::max(error, std::abs(value - std::exp(std::sin(1.0))));
  return error;
}

BOOST_AUTO_TEST_CASE(is_third_order_for_any_state_size) {
  zflow::testing::on_each_simd_target([] {
    for (const std::size_t size : {1, 7, 40001}) {
      const double order = std::log2(error_at_one(20, size) / error_at_one(40, size));
      BOOST_TEST(std::abs(order - 3) < 0.1);
    }
  });
}

// Entries before, in and after the whole vectors take different paths, as the array's address
// falls.
BOOST_AUTO_TEST_CASE(gives_an_entry_the_same_bytes_wherever_it_stands) {
  zflow::testing::on_each_simd_target([] {
    const auto solved = [](std::size_t size) {
      zflow::Rk3 stepper;
      std::vector<double> y(size, 1.0);
      for (int n = 0; n < 30; ++n) stepper.step(modulated_growth, y, 0.3 * n, 0.3);
      return y;
    };
    const double alone = solved(1)[0];
    for (const std::size_t size : {2, 7, 8, 9, 23, 64, 40001}) {
      BOOST_TEST((solved(size) == std::vector<double>(size, alone)));
    }
  });
}

BOOST_AUTO_TEST_CASE(follows_a_state_that_changes_size_and_then_allocates_nothing) {
  zflow::Rk3 stepper;
  std::vector<double> y(3, 1.0);
  stepper.step(modulated_growth, y, 0, 0.01);
  y.assign(50, 1.0);
  stepper.step(modulated_growth, y, 0, 0.01);
  const long before = zflow::testing::allocations();
  stepper.step(modulated_growth, y, 0.01, 0.01);
  const long allocated = zflow::testing::allocations() - before;
  BOOST_TEST(allocated == 0);
  BOOST_TEST(std::abs(y.back() - std::exp(std::sin(0.02))) < 1e-8);
}

BOOST_AUTO_TEST_SUITE_END()
