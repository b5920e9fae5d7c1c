#include "scenario/fixtures.hpp"

BOOST_AUTO_TEST_SUITE(gas_at_time_zero)
using namespace zflow::testing;

// 8 × 16 cells of side 1/8.
Scenario coarse(const Words& overrides) {
  return layered({"model=euler", "grid.nx=8"}).with(overrides);
}
double cell_y(std::size_t cell) {
  return -1 + (std::floor(static_cast<double>(cell) / 8) + 0.5) / 8;
}
double cell_x(std::size_t cell) { return -0.5 + (static_cast<double>(cell % 8) + 0.5) / 8; }

BOOST_AUTO_TEST_CASE(cut_cells_hold_their_area_fractions) {
  // This roof halves the cells on its diagonal.
  const auto fields = initial(coarse({"interface.shape=0.25 - abs(x)"})).fields;
  const auto density = named(fields, "density"), fraction = named(fields, "fraction");
  for (std::size_t i = 0; i < density.size(); ++i) {
    const double above = std::clamp(0.5 + 8 * (cell_y(i) - 0.25 + std::abs(cell_x(i))), 0.0, 1.0);
    BOOST_TEST(std::abs(density[i] - (1 + 2 * above)) < 1e-12);
    BOOST_TEST(std::abs(fraction[i] - 3 * above / density[i]) < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(an_overhang_encloses_the_right_mass) {
  // ∫y dx = 0.02·0.12·4π/2 under this curve.
  const Snapshot start =
      initial(coarse({"interface.shape={x='alpha + 0.12*sin(4*pi*alpha)', y='0.2*cos(2*pi*alpha) + "
                      "0.02*cos(4*pi*alpha)'}",
                      "grid.nx=9"}));
  BOOST_TEST(std::abs(start.diagnostic("mass") - (4 - 2 * 0.0048 * pi)) < 5e-4);
}

BOOST_AUTO_TEST_CASE(a_thick_interface_is_the_average_of_its_tanh) {
  for (const double h : {0.002, 0.05, 0.5}) {
    const auto density =
        named(initial(coarse({"interface.shape=0.03", "interface.thickness=" + std::to_string(h)}))
                  .fields,
              "density");
    const auto integral = [h](double y) { return h * std::log(std::cosh((y - 0.03) / h)); };
    for (std::size_t i = 0; i < density.size(); i += 8) {
      const double mean = 8 * (integral(cell_y(i) + 0.0625) - integral(cell_y(i) - 0.0625));
      BOOST_TEST(std::abs(density[i] - 2 - mean) < 1e-3);
    }
  }
}

BOOST_AUTO_TEST_CASE(flat_layers_start_hydrostatic_and_stay_at_rest) {
  const auto pressure = named(initial(coarse({"interface.shape=0"})).fields, "pressure");
  for (std::size_t i = 0; i < pressure.size(); ++i) {
    BOOST_TEST(std::abs(pressure[i] - (10 - cell_y(i) * (cell_y(i) > 0 ? 3 : 1))) < 1e-13);
  }
  for (const char* layering :
       {"interface.thickness=0", "interface.thickness=0.1", "initial.density=exp(-y)"}) {
    const auto speed =
        named(final(coarse({"interface.shape=0.03", layering})).fields, "velocity_y");
    BOOST_TEST(largest_difference(speed, std::vector<double>(128)) < 1e-12, layering);
  }
}

BOOST_AUTO_TEST_CASE(a_shock_obeys_the_jump_conditions_from_either_side) {
  for (const double side : {1.0, -1.0}) {
    const auto fields = initial(coarse({"fluids.gravity=0", "shock.mach=2",
                                        "shock.position=" + std::to_string(side * 0.55)}))
                            .fields;
    const auto conserved = [&](int row_from_middle) {
      const int cell = 8 * (side > 0 ? 8 + row_from_middle : 7 - row_from_middle);
      const double rho = fields[0].values[cell], v = fields[2].values[cell],
                   p = fields[3].values[cell];
      const double energy = p / 0.4 + rho * v * v / 2;
      return std::vector{rho, rho * v, energy, rho * v, rho * v * v + p, (energy + p) * v};
    };
    const auto ahead = conserved(3), cut = conserved(4), behind = conserved(5);
    const double speed = -side * 2 * std::sqrt(1.4 * 10 / ahead[0]);
    BOOST_TEST(behind[0] > 2 * ahead[0]);
    for (int i = 0; i < 3; ++i) {
      BOOST_TEST(std::abs(speed * (behind[i] - ahead[i]) - (behind[i + 3] - ahead[i + 3])) < 1e-10);
      BOOST_TEST(std::abs(cut[i] - (0.4 * ahead[i] + 0.6 * behind[i])) < 1e-10);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_column_behind_a_shock_is_hydrostatic) {
  const auto fields =
      initial(coarse({"interface.shape=0", "shock.mach=2", "shock.position=0.5"})).fields;
  const auto& pressure = fields[3].values;
  BOOST_TEST(std::abs(pressure[120] - (4.5 * 8.5 - 8 * (cell_y(120) - 0.5))) < 1e-12);
  BOOST_TEST(std::abs(pressure[120] - pressure[112] + 1) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_formula_replaces_one_field_by_its_cell_averages) {
  const auto plain = initial(coarse({})).fields;
  const auto fields = initial(coarse({"initial.pressure=5 + y^2 + (y > 0.53125) + eta"})).fields;
  BOOST_TEST(largest_difference(fields[0].values, plain[0].values) < 1e-12);
  for (std::size_t i = 0; i < 128; ++i) {
    const double y = cell_y(i), step = std::clamp(0.5 + 8 * (y - 0.53125), 0.0, 1.0);
    const double eta = 0.05 * std::cos(2 * pi * cell_x(i)) * std::sin(pi / 8) / (pi / 8);
    BOOST_TEST(std::abs(fields[3].values[i] - (5 + y * y + 1.0 / 768 + step + eta)) < 5e-5);
  }
}

BOOST_AUTO_TEST_CASE(vorticity_shears_the_gas) {
  for (const char* solver : {"model=euler", "model=multiscale"}) {
    const auto velocity =
        named(initial(coarse({solver, "interface.shape=0", "interface.vorticity=2"})).fields,
              "velocity_x");
    for (const std::size_t cell : {0, 35, 92, 127}) {
      BOOST_TEST(std::abs(velocity[cell] - (cell_y(cell) > 0 ? -1 : 1)) < 1e-6);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
