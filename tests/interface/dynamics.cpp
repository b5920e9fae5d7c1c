// The sheet against exact solutions.
#include "helpers.hpp"
#include "zflow/core/rk3.hpp"
#include "zflow/interface/z_model.hpp"

BOOST_AUTO_TEST_SUITE(dynamics)
using namespace sheet_tests;

constexpr double tiny = 1e-7;

// How much Krasny's kernel weakens mode 1; mode n is weakened by its nth power.
double krasny_response(double delta) {
  return 1 + delta * delta - std::sqrt(std::pow(1 + delta * delta, 2) - 1);
}

double growth(const Curve& curve) { return curve.y[curve.size() / 2] / tiny; }

BOOST_AUTO_TEST_CASE(small_waves_obey_the_exact_dispersion_relation) {
  for (const Order order : {Order::low, Order::high, Order::full}) {
    for (const double atwood : {0.4, -0.4}) {
      for (const int mode : {1, 3}) {
        const double response = order == Order::low ? 1 : std::pow(krasny_response(0.3), mode);
        const double rate = std::sqrt(0.4 * mode * response);
        const double exact = atwood > 0 ? std::cosh(rate) : std::cos(rate);
        const Curve end =
            after_steps(cosine(60, tiny, mode), options_for(atwood, 0.3, order), 1, 100);
        BOOST_TEST(std::abs(growth(end) / exact - 1) < 1e-6);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(gaussian_blobs_approach_the_inviscid_growth_rate_at_their_orders) {
  for (const auto& [shape, order] :
       {std::pair{KernelShape::gaussian1, 1}, {KernelShape::gaussian3, 3}}) {
    const auto error = [kernel = shape](double delta) {
      SheetOptions options = options_for(1, delta);
      options.kernel.shape = kernel;
      return growth(after_steps(cosine(128, tiny), options, 1, 100)) - std::cosh(1.0);
    };
    BOOST_TEST(std::abs(std::log2(error(0.2) / error(0.1)) - order) < 0.1);
  }
}

BOOST_AUTO_TEST_CASE(the_nonlinear_term_doubles_the_wavenumber) {
  // ϖ = cos α gives H(ϖHϖ) = −½ cos 2α, so ϖ_t = −(A/2) sin 2α − μ cos α + source.
  const auto flat = [](double) { return 0.0; };
  const Curve curve = graph_curve(2 * pi, 16, flat, [](double x) { return std::cos(x); });
  SheetOptions options = options_for(0.6, 0.1);
  options.viscosity = 0.25;
  Values rate(16);
  ZModel(options).vorticity_rate(curve, 0, 0, Values(16, 2), rate);
  const auto exact = [](double x) { return -0.3 * std::sin(2 * x) - 0.25 * std::cos(x) + 2; };
  BOOST_TEST(largest_difference(rate, graph_curve(2 * pi, 16, exact).y) < 1e-13);
}

BOOST_AUTO_TEST_CASE(a_fold_on_a_node_does_not_divide_by_zero) {
  // x = α − sin α has a spectral z_α of 0 at α = 0.
  Curve curve = cosine(16, 0);
  for (std::size_t k = 0; k < 16; ++k) {
    curve.vorticity[k] = std::cos(curve.x[k]);
    curve.x[k] -= std::sin(curve.x[k]);
  }
  BOOST_TEST(ZModel(options_for(0.5, 0.1)).stable_step(curve) > 1e-4);
}

BOOST_AUTO_TEST_CASE(is_third_order_in_time_with_stiff_viscosity_and_varying_gravity) {
  for (const Order order : {Order::low, Order::high, Order::full}) {
    SheetOptions options = options_for(0.5, 0.4, order);
    options.gravity = [](double t) { return 1 + std::sin(2 * t); };
    options.viscosity = 0.3;  // μk²·dt reaches 7.7, where plain RK3 allows 2.5.
    const auto solve = [&](int steps) { return after_steps(cosine(64, 0.2), options, 1, steps); };
    const Curve medium = solve(80);
    const double ratio =
        largest_difference(solve(40), medium) / largest_difference(medium, solve(160));
    BOOST_TEST(std::abs(std::log2(ratio) - 3) < 0.15);
  }
}

BOOST_AUTO_TEST_CASE(viscosity_damps_each_mode_exactly_at_any_step) {
  for (const double viscosity : {1e-5, 0.01, 0.2, 50.0}) {
    SheetOptions options = options_for(0, 0.3);
    options.viscosity = viscosity;
    Curve curve = cosine(16, 0);
    curve.vorticity = cosine(16, 1, 5).y;
    const Values exact = cosine(16, std::exp(-viscosity * 25 * 0.5), 5).y;
    BOOST_TEST(largest_difference(after_steps(curve, options, 0.5, 1).vorticity, exact) < 1e-12);
  }
}

// On a flat ellipse q is much smaller than ϖ, so the viscosity changes ϖ that much faster.
BOOST_AUTO_TEST_CASE(stiff_viscosity_damps_the_full_system_at_any_atwood_number) {
  for (const double atwood : {0.9, -0.9}) {
    SheetOptions options = options_for(atwood, 0.05, Order::full);
    options.gravity = zflow::constant_gravity(0);
    options.viscosity = 300;
    Curve curve = ellipse(128, 1, 0.2, 0);
    for (std::size_t k = 0; k < 128; ++k) curve.vorticity[k] = 1e-3 * (curve.x[k] + 5 * curve.y[k]);
    const Curve end = after_steps(curve, options, 0.2, 20);
    BOOST_TEST(largest_difference(end.vorticity, Values(128)) < 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(a_circular_sheet_turns_rigidly) {
  // With Krasny's kernel the speed is (Γ/4πR)·(1 − δ/√(δ² + 4R²)).
  const Curve end = after_steps(ellipse(64, 1, 1, 1), options_for(0, 0.5), 2, 50);
  const double angle = 1 - 0.5 / std::sqrt(4.25);
  BOOST_TEST(std::abs(end.x[0] + std::sin(angle)) < 1e-6);
  BOOST_TEST(std::abs(end.y[0] - std::cos(angle)) < 1e-6);
}

BOOST_AUTO_TEST_CASE(a_round_bubble_starts_to_rise_at_the_atwood_number_times_g) {
  // The curve runs anticlockwise, so its "above" is the inside. With its added mass a cylinder
  // accelerates at g(ρ_out − ρ_in)/(ρ_out + ρ_in).
  SheetOptions options = options_for(-0.5, 0.1, Order::full);
  options.kernel.shape = KernelShape::gaussian3;
  const Curve end = after_steps(ellipse(128, 1, 1, 0), options, 0.05, 4);
  BOOST_TEST(std::abs((end.y[0] + end.y[64]) / 2 / (0.5 * 0.05 * 0.05 / 2) - 1) < 1e-3);
}

BOOST_AUTO_TEST_CASE(the_full_system_has_the_kelvin_helmholtz_rate_of_unequal_densities) {
  // σ = k(γ/2)√(1 − A²), where the z-model has another factor. The wave drifts at Aγ/2.
  const double atwood = 0.6, rate = std::sqrt(1 - atwood * atwood) / 2;
  SheetOptions options = options_for(atwood, 0.15, Order::full);
  options.kernel.shape = KernelShape::gaussian3;
  options.gravity = zflow::constant_gravity(0);
  Curve curve = cosine(96, 1e-5);
  curve.vorticity.assign(96, 1);
  const Curve end = after_steps(curve, options, 2, 50);
  // From rest y = Re(a·exp(ix)), with |a|² = cosh²σt + (drift/σ)²·sinh²σt.
  const double exact = std::hypot(std::cosh(2 * rate), atwood / 2 / rate * std::sinh(2 * rate));
  BOOST_TEST(std::abs(tips(end).amplitude() / 1e-5 / exact - 1) < 2e-3);
}

BOOST_AUTO_TEST_CASE(the_automatic_step_follows_gravity_that_starts_at_zero) {
  const auto amplitude = [](const zflow::Gravity& gravity, bool automatic) {
    SheetOptions options = options_for(0.5, 0.3);
    options.gravity = gravity;
    if (!automatic) return growth(after_steps(cosine(16, tiny), options, 6, 6000));
    Sheet sheet(cosine(16, tiny), options);
    BOOST_TEST(run(sheet, 0, 6) < 1500);
    return growth(sheet.curve());
  };
  const std::vector<zflow::Gravity> histories{
      [](double t) { return t; }, [](double t) { return 3 * std::sin(2 * t); },
      [](double t) { return t < 2.0005 ? 0 : 1; },
      [](double t) { return 5 * std::exp(-std::pow((t - 2.1) / 0.05, 2)); },
      [](double t) { return 20 * std::sin(40 * t); }};
  for (const auto& gravity : histories) {
    BOOST_TEST(std::abs(amplitude(gravity, true) / amplitude(gravity, false) - 1) < 2e-3);
  }
}

BOOST_AUTO_TEST_CASE(a_caller_that_steps_the_z_model_gets_the_sheets_result) {
  SheetOptions options = options_for(0.5, 0.3);
  options.viscosity = 0.1;
  Curve stage = cosine(32, 0.3);
  const Curve expected = after_steps(stage, options, 0.2, 1);
  Values state = stage.x;
  state.insert(state.end(), stage.y.begin(), stage.y.end());
  state.resize(96);
  ZModel model(options);
  const auto rate = [&](std::span<const double> in, double time, std::span<double> out) {
    stage.x.assign(in.begin(), in.begin() + 32);
    stage.y.assign(in.begin() + 32, in.begin() + 64);
    stage.vorticity.assign(in.begin() + 64, in.end());
    model.velocity(stage, out.first(32), out.subspan(32, 32));
    model.vorticity_rate(stage, time, 0.2, {}, out.last(32));
  };
  zflow::Rk3().step(rate, state, 0, 0.2);
  BOOST_TEST(largest_difference(std::span(state).last(32), expected.vorticity) < 1e-15);
}

BOOST_AUTO_TEST_SUITE_END()
