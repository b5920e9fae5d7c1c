#include <boost/test/unit_test.hpp>
#include <cmath>

#include "paper/sheet_flow.hpp"
#include "support/allocations.hpp"
#include "wavy_sheet.hpp"
#include "zflow/core/errors.hpp"
#include "zflow/coupling/multiscale.hpp"
#include "zflow/coupling/strategies.hpp"
#include "zflow/interface/z_model.hpp"

BOOST_AUTO_TEST_SUITE(paper)
using namespace zflow;
using coupling::Multiscale;
using coupling::PaperRmiOptions;
using interface::Curve;
using interface::KernelShape;
using std::numbers::pi;
using testing::wavy_sheet;

// The last is the Rayleigh-Taylor algorithm.
constexpr std::array<PaperRmiOptions, 4> variants{
    {{true, true}, {false, true}, {true, false}, {false, false}}};

// Heavy gas over light gas, in a closed box. The density's wave is shifted right by `shift`.
coupling::Flow unstable_layers(Curve curve, KernelShape shape = KernelShape::krasny,
                               double shift = 0) {
  const gasdyn::Grid grid{1, -1, 1, 12, 24, curve.mirror};
  const gasdyn::GasOptions gas{
      .gravity = constant_gravity(1), .scheme = gasdyn::Scheme::paper, .contact_viscosity = 5};
  const auto initial = [&](double x, double y) {
    const double upper = (1 + std::tanh((y - 0.05 * std::cos(2 * pi * (x - shift))) / 0.08)) / 2;
    return gasdyn::Cell{1 + upper, 0, 0, 5 - (y > 0 ? 2 : 1) * y, upper};
  };
  interface::SheetOptions sheet;
  sheet.atwood = 1.0 / 3;
  sheet.gravity = gas.gravity;
  sheet.kernel = {shape, 0.4};
  sheet.viscosity = 5e-3;
  return {gasdyn::Gas(grid, gas, initial), std::move(curve), sheet, 1, 2, 0.08};
}

void take_steps(Multiscale& run, int steps, double dt = 0.01) {
  for (int step = 0; step < steps; ++step) run.step(step * dt, dt);
}

double distance(const Curve& first, const Curve& second, double shift = 0) {
  double sum = 0;
  for (std::size_t k = 0; k < first.size(); ++k) {
    sum += std::abs(first.x[k] + shift - second.x[k]) + std::abs(first.y[k] - second.y[k]) +
           std::abs(first.vorticity[k] - second.vorticity[k]);
  }
  return sum / static_cast<double>(first.size());
}

double mass(const gasdyn::Gas& gas) {
  double sum = 0;
  for (int j = 0; j < gas.grid().ny; ++j) {
    for (int i = 0; i < gas.grid().columns(); ++i) sum += gas.cell(i, j).density;
  }
  return sum;
}

BOOST_AUTO_TEST_CASE(mirror_symmetry_is_kept_with_the_shortcut_off) {
  for (const auto shape : {KernelShape::krasny, KernelShape::gaussian1, KernelShape::gaussian3}) {
    for (const auto options : variants) {
      Curve curve = wavy_sheet(32, 0.05, 0);
      Multiscale whole(unstable_layers(curve, shape), coupling::make_paper_rmi(options));
      curve.mirror = true;
      Multiscale half(unstable_layers(curve, shape), coupling::make_paper_rmi(options));
      take_steps(whole, 60);
      take_steps(half, 60);
      BOOST_TEST(distance(whole.flow().curve, curve) > 0.05);
      BOOST_TEST(distance(whole.flow().curve, half.flow().curve) < 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_skew_flow_keeps_its_mass_and_does_not_care_where_the_period_starts) {
  for (const auto options : variants) {
    Curve curve = wavy_sheet(32, 0.05, 0.2, 0.5);
    Multiscale run(unstable_layers(curve), coupling::make_paper_rmi(options));
    for (double& x : curve.x) x += 0.25;
    Multiscale shifted(unstable_layers(curve, KernelShape::krasny, 0.25),
                       coupling::make_paper_rmi(options));
    const double initial_mass = mass(run.flow().gas);
    take_steps(run, 40);
    take_steps(shifted, 40);
    BOOST_TEST(distance(run.flow().curve, shifted.flow().curve, 0.25) < 1e-9);
    BOOST_TEST(mass(run.flow().gas) == initial_mass, boost::test_tools::tolerance(1e-13));
  }
}

BOOST_AUTO_TEST_CASE(a_flat_shear_layer_drifts_with_the_gas_at_constant_pressure) {
  for (const auto options : variants) {
    Curve curve = wavy_sheet(32, 0, 0);
    for (std::size_t k = 0; k < 32; ++k) curve.x[k] = static_cast<double>(k) / 32 - 0.5;
    curve.vorticity.assign(32, 0.6);
    const auto drifting = [](double, double) { return gasdyn::Cell{.velocity_x = 0.3}; };
    coupling::Flow flow{gasdyn::Gas({1, -1, 1, 8, 16}, {}, drifting), curve, {}};
    flow.sheet.kernel.blob_size = 0.5;
    Multiscale run(std::move(flow), coupling::make_paper_rmi(options));
    take_steps(run, 20);
    BOOST_TEST(distance(curve, run.flow().curve, 0.3 * 0.2) < 1e-7);
    BOOST_TEST(run.flow().gas.cell(3, 2).pressure == 1, boost::test_tools::tolerance(1e-7));
  }
}

// A flat sheet of strength sin kx with no blob has ψ = −e^(−k|y|)·sin kx/2k, so |w|² =
// e^(−2k|y|)/4.
BOOST_AUTO_TEST_CASE(taylors_force_is_the_gradient_of_the_sheets_kinetic_energy) {
  Curve curve = wavy_sheet(64, 0, 1);
  for (std::size_t k = 0; k < 64; ++k) curve.x[k] = static_cast<double>(k) / 64 - 0.5;
  const gasdyn::Grid grid{1, -0.5, 0.5, 64, 64};
  const coupling::Flow flow{
      gasdyn::Gas(grid, {}, [](double, double) { return gasdyn::Cell{.density = 3}; }), curve, {}};
  gasdyn::Fields fields(grid);
  flow.gas.read(fields);
  coupling::SheetFlow sheet_flow(flow, true);
  sheet_flow.set_force(fields.density, 1);
  const double exact = 3 * (2 * pi / 4) * std::exp(-4 * pi * grid.y(44));
  for (const int column : {0, 11, 40}) {
    BOOST_TEST(sheet_flow.added().force_y(column, 44) == exact, boost::test_tools::tolerance(0.01));
    BOOST_TEST(std::abs(sheet_flow.added().force_x(column, 44)) < 0.01 * exact);
  }
}

// The split of each step into w and then v is first order.
BOOST_AUTO_TEST_CASE(steps_converge_and_the_automatic_one_is_among_them) {
  const auto after = [](int steps) {
    Multiscale run(unstable_layers(wavy_sheet(32, 0.05, 0)), coupling::make_paper_rti());
    take_steps(run, steps, 0.5 / steps);
    return run.flow().curve;
  };
  const Curve coarse = after(40), middle = after(80), fine = after(160);
  BOOST_TEST(distance(coarse, middle) > 1.7 * distance(middle, fine));

  Multiscale run(unstable_layers(wavy_sheet(32, 0.05, 0)), coupling::make_paper_rti());
  for (double time = 0; time < 0.5;) {
    const double dt = std::min(run.stable_step(time), 0.5 - time);
    run.step(time, dt);
    time += dt;
  }
  BOOST_TEST(distance(run.flow().curve, fine) < 3 * distance(coarse, fine));
}

BOOST_AUTO_TEST_CASE(a_restored_run_has_the_same_bytes) {
  for (const auto options : variants) {
    const Curve curve = wavy_sheet(32, 0.05, 0.2, 0.5);
    Multiscale unbroken(unstable_layers(curve), coupling::make_paper_rmi(options));
    Multiscale resumed(unstable_layers(curve), coupling::make_paper_rmi(options));
    take_steps(unbroken, 10);
    SavedState saved, first, second;
    unbroken.save(saved);
    resumed.restore(saved);
    for (auto* run : {&unbroken, &resumed}) take_steps(*run, 10, run->stable_step(0) / 2);
    unbroken.save(first);
    resumed.save(second);
    BOOST_CHECK(first == second);
    BOOST_CHECK(first != saved);
  }
}

BOOST_AUTO_TEST_CASE(a_step_allocates_nothing) {
  for (const auto options : variants) {
    Multiscale run(unstable_layers(wavy_sheet(32, 0.05, 0.2)), coupling::make_paper_rmi(options));
    take_steps(run, 1, run.stable_step(0) / 2);
    const long before = testing::allocations();
    take_steps(run, 30, run.stable_step(0) / 2);
    const long after = testing::allocations();
    BOOST_TEST(after == before);
  }
}

BOOST_AUTO_TEST_CASE(a_step_that_is_too_long_for_the_sheet_is_divided) {
  const auto after = [](int steps) {
    auto flow = unstable_layers(wavy_sheet(256, 0.05, 2));
    flow.sheet.viscosity = 1e-5;
    BOOST_TEST(interface::ZModel(flow.sheet).stable_step(flow.curve) < 0.005);
    Multiscale run(std::move(flow), coupling::make_paper_rmi());
    take_steps(run, steps, 0.08 / steps);
    return run.flow().curve;
  };
  const Curve fine = after(40);
  BOOST_TEST(distance(after(5), fine) < 0.05 * distance(wavy_sheet(256, 0.05, 2), fine));
}

BOOST_AUTO_TEST_CASE(a_runaway_sheet_is_named_with_its_place_and_advice) {
  for (const auto options : variants) {
    // The nodes have run together at x = 0.
    Curve curve = wavy_sheet(64, 0, 0);
    curve.vorticity.assign(64, 1);
    for (std::size_t k = 0; k < 64; ++k) {
      const double alpha = static_cast<double>(k) / 64 - 0.5;
      curve.x[k] = alpha - std::sin(2 * pi * alpha) / (2 * pi);
    }
    Multiscale run(unstable_layers(curve), coupling::make_paper_rmi(options));
    BOOST_CHECK_EXCEPTION(take_steps(run, 1), Breakdown, [](const Breakdown& fault) {
      const std::string message = fault.what();
      return message.find("vorticity") != std::string::npos &&
             message.find("Try more viscosity") != std::string::npos && fault.x() == 0;
    });
  }
}

BOOST_AUTO_TEST_CASE(a_step_is_divided_for_the_gas_unless_it_is_far_too_long) {
  Multiscale run(unstable_layers(wavy_sheet(32, 0.05, 0.2)), coupling::make_paper_rti());
  BOOST_CHECK_THROW(run.step(0, 0), InputError);
  for (int step = 0; step < 20; ++step) BOOST_CHECK_NO_THROW(run.step(0, 2.8 * run.stable_step(0)));
  BOOST_CHECK_THROW(take_steps(run, 20, 0.2), Breakdown);
}

BOOST_AUTO_TEST_CASE(no_piece_of_a_long_step_is_unstable_for_the_indicators) {
  for (const double excess : {1.3, 1.6, 1.95}) {
    Multiscale run(unstable_layers(wavy_sheet(32, 0.05, 0)), coupling::make_paper_rti());
    take_steps(run, 30, excess * run.stable_step(0));
    SavedState saved;
    run.save(saved);
    BOOST_TEST(std::ranges::max(saved.at("gas.cells")) < 50);
  }
}

BOOST_AUTO_TEST_SUITE_END()
