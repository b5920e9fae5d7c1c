#include "measure.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "peak.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace zflow::bench::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Each argument is a chain of its own; enough of them hide the latency of a multiply-add.
template <class Tag, class... Vectors>
HWY_INLINE double run_chains(Tag d, double seed, double& result, Vectors... chains) {
  constexpr int repeats = 100'000;
  const auto factor = hn::Set(d, seed);
  for (int i = 0; i < repeats; ++i) ((chains = hn::MulAdd(chains, factor, factor)), ...);
  result = (hn::GetLane(hn::SumOfLanes(d, chains)) + ...);
  return 2.0 * repeats * static_cast<double>(sizeof...(chains) * hn::Lanes(d));
}

// Returns the number of operations.
double multiply_add(double seed, double& result) {
  const hn::ScalableTag<double> d;
  const auto from = [&](int i) HWY_ATTR { return hn::Set(d, seed + i); };
  return run_chains(d, seed, result, from(0), from(1), from(2), from(3), from(4), from(5), from(6),
                    from(7), from(8), from(9), from(10), from(11));
}

}  // namespace zflow::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zflow::bench {

HWY_EXPORT(multiply_add);

double peak_flops() {
  double operations = 0, result = 0;
  const Work work = [&] { operations = HWY_DYNAMIC_DISPATCH(multiply_add)(0.5, result); };
  const double seconds = best_seconds({work}, 20)[0];
  return operations / seconds;
}

}  // namespace zflow::bench
#endif
