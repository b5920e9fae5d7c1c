#include <limits>

#include "kernels.hpp"
#include "zflow/core/machine.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "primitives.cpp"
#include <hwy/foreach_target.h>

#include "lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace zflow::gasdyn::HWY_NAMESPACE {

Speeds primitives(const Stage& stage, const double* state, Work& work, int first, int last) {
  const Layout layout = stage.layout;
  const AddedFlow* flow = stage.flow;
  const bool paper = stage.scheme == Scheme::paper;
  const double gamma = stage.gamma, per_dx = 1 / stage.dx, per_dy = 1 / stage.dy;
  const Vec zero = all(0), infinity = all(std::numeric_limits<double>::infinity());
  Vec crossing = zero, signal = zero;
  Mask invalid = zero < zero;

  for (int row = first; row < last; ++row) {
    for (int i = 0; i < layout.columns; i += lanes) {
      const double* cell = state + layout.at(0, row) + i;
      const auto unknown = [&](int which) { return load(cell + which * layout.stride); };
      const auto put = [&](int quantity, Vec value) { store(value, work.row(quantity, row) + i); };
      const Mask real = real_cells(i, layout.columns);

      const Vec rho = unknown(mass), volume = all(1) / rho;
      Vec u = unknown(momentum_x) * volume, v = unknown(momentum_y) * volume;
      Vec carried_u = u, carried_v = v;
      if (flow != nullptr) {
        put(own_x, u);
        put(own_y, v);
        u = u + hn::IfThenElseZero(real, load(&flow->velocity_x(i, row)));
        v = v + hn::IfThenElseZero(real, load(&flow->velocity_y(i, row)));
        if (flow->carries_momentum) {
          carried_u = u;
          carried_v = v;
        }
      }
      const Vec speed_squared = u * u + v * v;
      const Vec p = (gamma - 1) * (unknown(energy) - 0.5 * rho * speed_squared);
      const Vec c = hn::Sqrt(gamma * p * volume);
      put(density, rho);
      put(velocity_x, u);
      put(velocity_y, v);
      put(pressure, p);
      put(sound_speed, c);
      put(fraction, unknown(upper_mass) * volume);
      if (paper) {
        put(carried_x, rho * carried_u);
        put(carried_y, rho * carried_v);
        put(enthalpy, unknown(energy) + p);
      }
      if (layout.indicators() > 0) {
        const int first_indicator = shock_indicator + 1 - layout.shock_indicators;
        for (int k = 0; k < layout.indicators(); ++k) {
          put(first_indicator + k, unknown(conserved_count + k));
        }
        signal = hn::Max(signal, hn::IfThenElseZero(real, hn::Sqrt(speed_squared) + c));
      }

      const Vec rate_x = per_dx * (hn::Abs(u) + c), rate_y = per_dy * (hn::Abs(v) + c);
      const Vec rate = rate_x + rate_y;
      // Waves along one axis are stable only to a lower Courant number than the sum may reach.
      const Vec binding = hn::Max(rate, 1.25 * hn::Max(rate_x, rate_y));
      crossing = hn::Max(crossing, hn::IfThenElseZero(real, binding));
      invalid = hn::Or(invalid,
                       hn::AndNot(hn::And(hn::And(rho > zero, p > zero), rate < infinity), real));
    }
  }
  return {largest(crossing), largest(signal), hn::AllFalse(Tag(), invalid)};
}

}  // namespace zflow::gasdyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zflow::gasdyn {

HWY_EXPORT(primitives);

Speeds load_primitives(const Stage& stage, const double* state, Work& work, int first, int last) {
  return HWY_DYNAMIC_DISPATCH(primitives)(stage, state, work, first, last);
}

int widest_lanes() { return simd_targets().front().starts_with("AVX3") ? 8 : 4; }

}  // namespace zflow::gasdyn
#endif
