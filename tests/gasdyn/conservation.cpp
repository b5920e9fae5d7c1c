#include <boost/test/unit_test.hpp>

#include "helpers.hpp"

BOOST_AUTO_TEST_SUITE(conservation)
using namespace gas_tests;

BOOST_AUTO_TEST_CASE(a_closed_box_keeps_its_mass_momentum_and_energy) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit(0, 1);
  for (const Scheme scheme : both_schemes) {
    for (const int nx : {5, 12, 19}) {
      GasOptions options = options_for(scheme);
      options.gravity = zflow::constant_gravity(1);
      Gas gas({1, 0, 1, nx, 20}, options, [&](double x, double y) {
        Cell cell = blast_over_ripple(x, y);
        cell.velocity_x = 0.2 * unit(random);
        return cell;
      });
      const auto totals = [&] {
        return std::array{
            mean_of(gas, [](const Cell& c, int, int) { return c.density; }),
            mean_of(gas, [](const Cell& c, int, int) { return c.density * c.fraction; }),
            mean_of(gas, [](const Cell& c, int, int) { return c.density * c.velocity_x; }),
            mean_of(gas, [&](const Cell& c, int, int j) {
              const double speed = std::hypot(c.velocity_x, c.velocity_y);
              return c.pressure / 0.4 + c.density * (speed * speed / 2 + gas.grid().y(j));
            })};
      };
      const auto before = totals();
      run(gas, 1);
      const auto after = totals();
      for (std::size_t k = 0; k < before.size(); ++k)
        BOOST_TEST(std::abs(after[k] / before[k] - 1) < 1e-13);
    }
  }
}

// Gas that leaves the floor this fast needs the first-order repair beside the wall.
BOOST_AUTO_TEST_CASE(a_near_vacuum_at_a_wall_leaks_no_energy) {
  for (const double speed : {20.0, -20.0}) {
    Gas gas({1, 0, 1, 4, 20}, {.gravity = zflow::constant_gravity(1)}, [&](double, double y) {
      return Cell{1, 0, speed, 2 - y};
    });
    const auto energy = [&] {
      return mean_of(gas, [&](const Cell& c, int, int j) {
        return c.pressure / 0.4 + c.density * (c.velocity_y * c.velocity_y / 2 + gas.grid().y(j));
      });
    };
    const double before = energy();
    run(gas, 0.05);
    BOOST_TEST(std::abs(energy() / before - 1) < 1e-13);
  }
}

BOOST_AUTO_TEST_CASE(an_open_end_does_not_care_where_the_period_starts) {
  for (const Scheme scheme : both_schemes) {
    GasOptions options = options_for(scheme);
    options.contact_viscosity = 2;
    options.top = options.bottom = Boundary::open;
    const auto solve = [&](double shift) {
      Gas gas({1, 0, 1, 12, 12}, options, [&](double x, double y) {
        return Cell{2 + std::sin(2 * pi * (x - shift + y)), 0, 0, y > 0.6 ? 6.0 : 3.0};
      });
      for (int n = 0; n < 80; ++n) gas.step(0.005 * n, 0.005);
      return gas;
    };
    const Gas plain = solve(0), shifted = solve(0.25);
    BOOST_TEST(max_of(plain, [&](const Cell& c, int i, int j) {
                 return difference(c, shifted.cell((i + 3) % 12, j));
               }) < 1e-9);
  }
}

// On square cells their equations are unstable from a Courant number of 1.42.
BOOST_AUTO_TEST_CASE(a_long_step_keeps_the_indicators_bounded) {
  Gas gas({1, 0, 1, 12, 12}, {.contact_viscosity = 0.1},
          [](double x, double y) { return Cell{blast_over_ripple(x, y).density}; });
  for (int n = 0; n < 100; ++n) gas.step(0, 1.55 * gas.stable_step());
  BOOST_TEST(std::ranges::max(gas.state()) < 100);
}

BOOST_AUTO_TEST_CASE(mirror_symmetry_is_kept_without_the_shortcut_and_the_shortcut_agrees) {
  for (const Scheme scheme : both_schemes) {
    GasOptions options = options_for(scheme);
    options.gravity = zflow::constant_gravity(1);
    options.bottom = Boundary::open;
    Gas whole({1, 0, 1, 20, 24}, options, blast_over_ripple);
    Gas half({1, 0, 1, 20, 24, true}, options, blast_over_ripple);
    for (int n = 0; n < 150; ++n) {
      whole.step(0.004 * n, 0.004);
      half.step(0.004 * n, 0.004);
    }
    BOOST_TEST(max_of(half, [](const Cell& c, int, int) { return std::abs(c.velocity_x); }) > 0.01);
    BOOST_TEST(max_of(half, [&](const Cell& c, int i, int j) {
                 Cell image = whole.cell(9 - i, j);
                 image.velocity_x *= -1;
                 return difference(c, image) + difference(c, whole.cell(10 + i, j));
               }) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(the_flow_does_not_depend_on_the_units) {
  const double length = 1e9, rho = 1e-24, speed = 1e6, time = length / speed;
  for (const Scheme scheme : both_schemes) {
    Gas plain({1, 0, 1, 12, 16}, options_for(scheme), blast_over_ripple);
    Gas scaled({length, 0, length, 12, 16}, options_for(scheme), [&](double x, double y) {
      const Cell c = blast_over_ripple(x / length, y / length);
      return Cell{c.density * rho, 0, 0, c.pressure * rho * speed * speed, c.fraction};
    });
    run(plain, 0.3);
    run(scaled, 0.3 * time);
    BOOST_TEST(max_of(plain, [&](const Cell& c, int i, int j) {
                 return std::abs(scaled.cell(i, j).density / rho - c.density);
               }) < 1e-9);
  }
}

// With v = 0 and a uniform w, the gas moves as one with velocity w.
BOOST_AUTO_TEST_CASE(an_added_flow_advects_the_gas) {
  const Grid grid{1, 0, 1, 32, 4};
  const auto density = [](double x) { return 1 + 0.2 * std::sin(2 * pi * x); };
  for (const Scheme scheme : both_schemes) {
    GasOptions options;
    options.scheme = scheme;
    Gas gas(grid, options, [](double, double) { return Cell{}; });
    AddedFlow flow(grid);
    flow.carries_momentum = false;
    gas.add_flow(flow);
    for (int j = 0; j < grid.ny; ++j) {
      for (int i = 0; i < grid.nx; ++i) {
        flow.velocity_x(i, j) = 0.5;
        gas.set_cell(i, j, {density(grid.x(i))});
      }
    }
    run(gas, 0.5);
    BOOST_TEST(max_of(gas, [&](const Cell& c, int i, int) {
                 return difference(c, {density(grid.x(i) - 0.25)});
               }) < 1e-4);
  }
}

BOOST_AUTO_TEST_SUITE_END()
