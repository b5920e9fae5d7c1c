// The sheet's promises, apart from accuracy.
#include "helpers.hpp"
#include "support/allocations.hpp"
#include "zflow/core/machine.hpp"

BOOST_AUTO_TEST_SUITE(sheet)
using namespace sheet_tests;
using zflow::Breakdown;
using zflow::InputError;

std::vector<SheetOptions> all_variants() {
  std::vector<SheetOptions> variants;
  for (const Order order : {Order::low, Order::high, Order::full}) {
    for (const double max_gap : {0.0, 0.12}) {
      variants.push_back(options_for(0.3, 0.3, order));
      variants.back().viscosity = 0.1;
      variants.back().refinement.max_gap = max_gap;
    }
  }
  return variants;
}

BOOST_AUTO_TEST_CASE(symmetry_is_kept_without_the_shortcut) {
  for (const SheetOptions& options : all_variants()) {
    Curve curve = cosine(64, 0.4);
    const Curve whole = after_steps(curve, options, 3, 60);
    curve.mirror = true;
    BOOST_TEST(largest_difference(whole, after_steps(curve, options, 3, 60)) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_restored_sheet_continues_with_the_same_bytes) {
  for (const SheetOptions& options : all_variants()) {
    Sheet unbroken(cosine(64, 0.4), options), resumed(cosine(64, 0.4), options);
    run(unbroken, 0, 2.5);
    zflow::SavedState saved;
    unbroken.save(saved);
    resumed.stable_step(0);
    resumed.restore(saved);
    run(unbroken, 2.5, 3.5);
    run(resumed, 2.5, 3.5);
    BOOST_TEST(largest_difference(unbroken.curve(), resumed.curve()) == 0);
  }
}

BOOST_AUTO_TEST_CASE(a_long_sheet_steps_smoothly_with_the_same_bytes_on_any_threads) {
  SheetOptions options = options_for(0.3, 0.2);
  options.refinement = {1, 40000};
  const int threads = zflow::thread_count();
  zflow::set_thread_count(3);
  const Curve shared = after_steps(cosine(40000, 0.1), options, 0.01, 1);
  zflow::set_thread_count(1);
  BOOST_TEST(largest_difference(shared, after_steps(cosine(40000, 0.1), options, 0.01, 1)) == 0);
  zflow::set_thread_count(threads);
  const Curve few = interpolated(after_steps(cosine(200, 0.1), options, 0.01, 1), 40000);
  BOOST_TEST(largest_difference(shared, few) < 1e-8);
}

BOOST_AUTO_TEST_CASE(a_step_allocates_nothing) {
  for (const SheetOptions& options : all_variants()) {
    Sheet sheet(cosine(74, 0.1), options);
    run(sheet, 0, 0.2);
    const long before = zflow::testing::allocations();
    run(sheet, 0.2, 1);
    const long allocated = zflow::testing::allocations() - before;
    BOOST_TEST(allocated == 0);
  }
}

BOOST_AUTO_TEST_CASE(a_sheet_with_nothing_to_move_it_takes_any_step) {
  SheetOptions options = options_for(0.5, 0.3);
  options.gravity = zflow::constant_gravity(0);
  Sheet sheet(cosine(16, 0.1), options);
  BOOST_TEST(std::isinf(sheet.stable_step(0)));
  BOOST_TEST(sheet.stable_step(0, 7) == 7);
}

BOOST_AUTO_TEST_CASE(a_runaway_is_reported_with_its_time_and_place) {
  Sheet fixed_step(cosine(128, 0.5), options_for(0.9, 0.05));
  const auto march = [&] {
    for (int n = 0; n < 200; ++n) fixed_step.step(0.1 * n, 0.1);
  };
  BOOST_CHECK_EXCEPTION(march(), Breakdown, mentions("vorticity"));
  BOOST_TEST(std::isfinite(tips(fixed_step.curve()).amplitude()));

  Sheet automatic(cosine(128, 0.5), options_for(0.9, 0.05));
  const auto says_when = [](const Breakdown& error) {
    return mentions("collapsed")(error) && error.time() > 0.5 &&
           std::isfinite(error.x() + error.y());
  };
  BOOST_CHECK_EXCEPTION(run(automatic, 0, 20), Breakdown, says_when);
}

BOOST_AUTO_TEST_CASE(gravity_that_stops_being_finite_is_named) {
  SheetOptions options = options_for(0.5, 0.3);
  options.gravity = [](double t) { return std::sqrt(1 - t); };
  Sheet sheet(cosine(16, 0.1), options);
  run(sheet, 0, 0.99);
  BOOST_CHECK_EXCEPTION(sheet.step(0.99, 0.1), Breakdown, mentions("gravity"));
  BOOST_CHECK_EXCEPTION(run(sheet, 0.99, 2), Breakdown, mentions("gravity"));
  options.gravity = [](double t) { return std::sqrt(-t); };
  BOOST_CHECK_EXCEPTION(Sheet(cosine(16, 0.1), options).stable_step(0), Breakdown,
                        mentions("gravity"));
}

BOOST_AUTO_TEST_CASE(impossible_input_is_refused_by_name) {
  const auto refused = [](const std::string& words, const auto& spoil) {
    Curve curve = cosine(8, 0.1);
    SheetOptions options = options_for(0.5, 0.3);
    spoil(curve, options);
    BOOST_CHECK_EXCEPTION(Sheet(curve, options), InputError, mentions(words));
  };
  refused("even number", [](Curve& c, auto&) { c = scattered(1, 7, 1, 1); });
  refused("same length", [](Curve& c, auto&) { c.y.pop_back(); });
  refused("period", [](Curve& c, auto&) { c.period = -1; });
  refused("node 2 is not finite", [](Curve& c, auto&) { c.y[2] = std::nan(""); });
  refused("coincides", [](Curve& c, auto&) { c.x[7] = pi, c.y[7] = c.y[0]; });
  refused("mirror", [](Curve& c, auto&) { c.mirror = true, c.y[1] = 0; });
  refused("Atwood", [](auto&, SheetOptions& o) { o.atwood = 1.5; });
  refused("viscosity", [](auto&, SheetOptions& o) { o.viscosity = -1; });
  refused("gravity", [](auto&, SheetOptions& o) { o.gravity = nullptr; });
  refused("cap", [](auto&, SheetOptions& o) { o.refinement = {0.1, 6}; });
}

BOOST_AUTO_TEST_SUITE_END()
