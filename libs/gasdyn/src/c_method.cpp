// The reaction-diffusion equations of the C-method's indicators: Ramani and Shkoller, appendix B.
#include <cmath>

#include "c_method.hpp"
#include "kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "c_method.cpp"
#include <hwy/foreach_target.h>

#include "lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace zflow::gasdyn::HWY_NAMESPACE {

/// Second-order central differences at one vector of cells.
struct Differences {
  const Work& work;
  int column, row;
  double per_dx, per_dy;

  HWY_INLINE Vec at(int quantity, int right = 0, int up = 0) const {
    return load(work.row(quantity, row + up) + column + right);
  }
  HWY_INLINE Vec d_dx(int q) const { return per_dx / 2 * (at(q, 1, 0) - at(q, -1, 0)); }
  HWY_INLINE Vec d_dy(int q) const { return per_dy / 2 * (at(q, 0, 1) - at(q, 0, -1)); }
  HWY_INLINE Vec laplacian(int q) const {
    return per_dx * per_dx * (at(q, 1, 0) + at(q, -1, 0) - 2.0 * at(q)) +
           per_dy * per_dy * (at(q, 0, 1) + at(q, 0, -1) - 2.0 * at(q));
  }
};

IndicatorPeaks peaks(const Stage& stage, const Work& work, int first, int last) {
  const Layout layout = stage.layout;
  const double per_dx = 1 / stage.dx, per_dy = 1 / stage.dy;
  Vec shear = all(0), shock = all(0), contact = all(0), tangent = all(0);
  for (int row = first; row < last; ++row) {
    for (int i = 0; i < layout.columns; i += lanes) {
      const Differences cell{work, i, row, per_dx, per_dy};
      const Mask real = real_cells(i, layout.columns);
      const auto raise = [&](Vec& peak, Vec value) {
        peak = hn::Max(peak, hn::IfThenElseZero(real, value));
      };
      raise(shear, square(cell.d_dx(own_x)) + square(cell.d_dy(own_x)) + square(cell.d_dx(own_y)) +
                       square(cell.d_dy(own_y)));
      if (layout.shock_indicators > 0) raise(shock, cell.at(shock_indicator));
      if (layout.contact_indicators > 0) {
        raise(contact, cell.at(contact_indicator));
        raise(tangent, hn::Max(hn::Abs(cell.at(tangent_x)), hn::Abs(cell.at(tangent_y))));
      }
    }
  }
  return {largest(shear), largest(shock), largest(contact), largest(tangent)};
}

void relax(const Stage& stage, const Work& work, double* rates, int first, int last) {
  const Layout layout = stage.layout;
  const double per_dx = 1 / stage.dx, per_dy = 1 / stage.dy;
  const double diagonal = std::hypot(stage.dx, stage.dy);
  const double reaction = stage.signal_speed / (indicator_support * diagonal);
  const double diffusion = indicator_smoothness * stage.signal_speed * diagonal;
  // Switches ignore round-off, which would otherwise break a symmetric flow's symmetry.
  const Vec noise = all(-1e-10 * stage.speed_scale / diagonal);

  for (int row = first; row < last; ++row) {
    for (int i = 0; i < layout.stride; i += lanes) {
      const Differences cell{work, i, row, per_dx, per_dy};
      const Mask real = real_cells(i, layout.columns);
      double* out = rates + layout.at(conserved_count, row) + i;
      const auto force = [&](int indicator, Mask where, Vec forcing) {
        const Vec rate = reaction * (hn::IfThenElseZero(where, forcing) - cell.at(indicator)) +
                         diffusion * cell.laplacian(indicator);
        store(hn::IfThenElseZero(real, rate), out);
        out += layout.stride;
      };
      const Vec rho_x = cell.d_dx(density), rho_y = cell.d_dy(density);
      const Vec steepness = hn::Sqrt(rho_x * rho_x + rho_y * rho_y);
      // ∂ₙρ·∂ₙe < 0; the sound speed rises with e.
      const Mask contact =
          rho_x * cell.d_dx(sound_speed) + rho_y * cell.d_dy(sound_speed) < noise * steepness;
      if (layout.shock_indicators > 0) {
        const Mask compressed = cell.d_dx(own_x) + cell.d_dy(own_y) < noise;
        force(shock_indicator, hn::AndNot(contact, compressed), steepness);
      }
      if (layout.contact_indicators > 0) {
        force(contact_indicator, contact, steepness);
        force(tangent_x, contact, hn::Neg(rho_y));
        force(tangent_y, contact, rho_x);
      }
    }
  }
}

}  // namespace zflow::gasdyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zflow::gasdyn {

HWY_EXPORT(peaks);
HWY_EXPORT(relax);

IndicatorPeaks indicator_peaks(const Stage& stage, const Work& work, int first, int last) {
  return HWY_DYNAMIC_DISPATCH(peaks)(stage, work, first, last);
}

void indicator_rates(const Stage& stage, const Work& work, double* rates, int first, int last) {
  HWY_DYNAMIC_DISPATCH(relax)(stage, work, rates, first, last);
}

void set_viscosity(const GasOptions& options, const IndicatorPeaks& peak, Stage& stage) {
  const double diagonal = std::hypot(stage.dx, stage.dy);
  const double viscosity = diagonal * diagonal * std::sqrt(peak.shear_squared);
  // An indicator this small marks no front, and normalising by it would only magnify round-off.
  const double least = 1e-9 * stage.density_scale / diagonal;
  stage.shock_coefficient =
      peak.shock > least ? options.shock_viscosity * viscosity / peak.shock : 0;
  stage.contact_coefficient =
      peak.tangent > least
          ? options.contact_viscosity * viscosity / (peak.tangent * peak.tangent * peak.contact)
          : 0;
}

DiffusiveRates diffusive_rates(const GasOptions& options, const IndicatorPeaks& peak,
                               const Stage& stage) {
  const double diagonal = std::hypot(stage.dx, stage.dy);
  const double stiffest_mode = 4 / (stage.dx * stage.dx) + 4 / (stage.dy * stage.dy);
  const double indicator_rate =
      stage.signal_speed *
      (1 / (indicator_support * diagonal) + indicator_smoothness * diagonal * stiffest_mode);
  const double viscous_rate = (options.shock_viscosity + options.contact_viscosity) * diagonal *
                              diagonal * std::sqrt(peak.shear_squared) * stiffest_mode;
  return {indicator_rate, viscous_rate};
}

}  // namespace zflow::gasdyn
#endif
