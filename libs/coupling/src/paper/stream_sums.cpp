#include "paper/stream_sums.hpp"

#include <cmath>
#include <cstdint>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paper/stream_sums.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace zflow::coupling::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Lanes = hn::CappedTag<double, max_lanes>;
using Vector = hn::Vec<Lanes>;
constexpr Lanes d;

HWY_INLINE double lane_sum(Vector v) { return hn::GetLane(hn::SumOfLanes(d, v)); }

// log(a/b) for positive a and b, to 2e-13, with one division. The bit patterns give the power of
// two nearest to a/b; what is left is 2·atanh(z) with |z| ≤ 0.2.
HWY_INLINE Vector log_ratio(Vector a, Vector b) {
  const hn::RebindToUnsigned<Lanes> u;
  constexpr std::uint64_t one = std::uint64_t{1} << 52, bias = 1024;
  const auto difference = hn::Sub(hn::BitCast(u, a), hn::BitCast(u, b));
  const auto biased = hn::ShiftRight<52>(hn::Add(difference, hn::Set(u, bias * one + one / 2)));
  const auto power = hn::Sub(hn::Or(hn::BitCast(d, biased), hn::Set(d, 0x1p52)),
                             hn::Set(d, 0x1p52 + static_cast<double>(bias)));
  const auto exponent = hn::ShiftLeft<52>(hn::Sub(biased, hn::Set(u, bias)));
  const auto scaled = hn::BitCast(d, hn::Add(hn::BitCast(u, b), exponent));

  const auto z = hn::Div(hn::Sub(a, scaled), hn::Add(a, scaled));
  const auto z2 = hn::Mul(z, z), z4 = hn::Mul(z2, z2);
  const auto two_terms = [&](double n) HWY_ATTR {
    return hn::MulAdd(z2, hn::Set(d, 2 / (n + 2)), hn::Set(d, 2 / n));
  };
  const auto series = hn::MulAdd(hn::MulAdd(two_terms(13), z4, two_terms(9)), hn::Mul(z4, z4),
                                 hn::MulAdd(two_terms(5), z4, two_terms(1)));
  return hn::MulAdd(series, z, hn::Mul(power, hn::Set(d, std::numbers::ln2)));
}

// Horner's rule in t⁴, as four sums that do not wait for each other.
HWY_INLINE Vector core_value(const GaussianCore& core, Vector distance) {
  const auto one = hn::Set(d, 1.0);
  const auto t = hn::Min(hn::MulSub(distance, hn::Set(d, 2 / core.edge), one), one);
  const auto t2 = hn::Mul(t, t), t4 = hn::Mul(t2, t2);
  const auto every_fourth = [&](std::size_t first) HWY_ATTR {
    auto sum = hn::Zero(d);
    for (std::size_t n = core.powers.size(); n > 0; n -= 4) {
      sum = hn::MulAdd(sum, t4, hn::Set(d, core.powers[n - 4 + first]));
    }
    return sum;
  };
  return hn::MulAdd(hn::MulAdd(every_fourth(3), t, every_fourth(2)), t2,
                    hn::MulAdd(every_fourth(1), t, every_fourth(0)));
}

template <bool mirror, bool gaussian>
void near_row_of(const StreamSources& sources, const StreamKernel& kernel,
                 const ColumnPhases& columns, double above_bottom, double below_top,
                 std::span<double> stream) {
  const auto up = hn::Set(d, std::exp(above_bottom) / 2);
  const auto down = hn::Set(d, std::exp(below_top) / 2);
  // A point vortex at a cell's centre would have no finite value.
  const auto least = hn::Set(d, gaussian ? kernel.core.edge : 1e-16);
  const auto shift = hn::Set(d, kernel.shift), edge = hn::Set(d, kernel.core.edge);
  for (std::size_t column = 0; column < stream.size(); ++column) {
    const auto cos_x = hn::Set(d, columns.cos_x[column]), sin_x = hn::Set(d, columns.sin_x[column]);
    auto sum = hn::Zero(d);
    for (std::size_t k = 0; k < sources.weight.size(); k += hn::Lanes(d)) {
      const auto height = hn::MulAdd(up, hn::LoadU(d, &sources.to_bottom[k]),
                                     hn::MulAdd(down, hn::LoadU(d, &sources.to_top[k]), shift));
      const auto even = hn::NegMulAdd(cos_x, hn::LoadU(d, &sources.cos_x[k]), height);
      const auto odd = hn::Mul(sin_x, hn::LoadU(d, &sources.sin_x[k]));
      const auto node = hn::Sub(even, odd), image = hn::Add(even, odd);
      auto value =
          log_ratio(hn::Max(node, least), mirror ? hn::Max(image, least) : hn::Set(d, 1.0));
      if (gaussian && !hn::AllTrue(d, hn::Gt(node, edge))) {
        value = hn::Add(value, core_value(kernel.core, node));
      }
      if (gaussian && mirror && !hn::AllTrue(d, hn::Gt(image, edge))) {
        value = hn::Sub(value, core_value(kernel.core, image));
      }
      sum = hn::MulAdd(hn::LoadU(d, &sources.weight[k]), value, sum);
    }
    stream[column] = lane_sum(sum);
  }
}

void near_row(const StreamSources& sources, const StreamKernel& kernel, const ColumnPhases& columns,
              double above_bottom, double below_top, std::span<double> stream) {
  const bool gaussian = kernel.core.edge > 0;
  const auto sum = sources.mirror
                       ? (gaussian ? near_row_of<true, true> : near_row_of<true, false>)
                       : (gaussian ? near_row_of<false, true> : near_row_of<false, false>);
  sum(sources, kernel, columns, above_bottom, below_top, stream);
}

// weight·qⁿ·Tₙ(c) for n = 1, 2, ..., by Chebyshev's recurrence.
struct FarTerm {
  Vector twice_qc, q2, before, value;

  HWY_INLINE FarTerm(Vector weight, Vector q, Vector c)
      : twice_qc(hn::Mul(hn::Add(q, q), c)),
        q2(hn::Mul(q, q)),
        before(weight),
        value(hn::Mul(weight, hn::Mul(q, c))) {}
  HWY_INLINE Vector next() {
    const Vector now = value;
    value = hn::MulSub(twice_qc, now, hn::Mul(q2, before));
    return before = now;
  }
};

// Adds the n-th terms of the nodes, less their images', to the n-th vector of `sums`.
template <bool mirror>
HWY_INLINE void add_far_terms(Vector weight, Vector q, Vector even, Vector odd, double* sums) {
  FarTerm node(weight, q, hn::Add(even, odd)), image(weight, q, hn::Sub(even, odd));
  for (std::size_t n = 0; n < far_terms; ++n) {
    const Vector term = mirror ? hn::Sub(node.next(), image.next()) : node.next();
    hn::Store(hn::Add(hn::Load(d, sums + n * max_lanes), term), d, sums + n * max_lanes);
  }
}

void far_column(const StreamSources& sources, std::span<const double> decay, double shift,
                double cos_x, double sin_x, std::span<double, far_terms> terms) {
  alignas(64) std::array<double, far_terms * max_lanes> sums{};
  for (std::size_t k = 0; k < sources.weight.size(); k += hn::Lanes(d)) {
    const auto weight = hn::LoadU(d, &sources.weight[k]), q = hn::LoadU(d, &decay[k]);
    const auto even =
        hn::MulSub(hn::Set(d, cos_x), hn::LoadU(d, &sources.cos_x[k]), hn::Set(d, shift));
    const auto odd = hn::Mul(hn::Set(d, sin_x), hn::LoadU(d, &sources.sin_x[k]));
    if (sources.mirror) {
      add_far_terms<true>(weight, q, even, odd, sums.data());
    } else {
      add_far_terms<false>(weight, q, even, odd, sums.data());
    }
  }
  for (std::size_t n = 0; n < far_terms; ++n) {
    terms[n] = lane_sum(hn::Load(d, &sums[n * max_lanes])) * (-2 / static_cast<double>(n + 1));
  }
}

void far_row(std::span<const double> series, double q, double level, std::span<double> stream) {
  const std::size_t columns = stream.size();
  for (std::size_t i = 0; i < columns; i += hn::Lanes(d)) {
    auto sum = hn::Set(d, level);
    double power = q;
    for (std::size_t n = 0; n < far_terms && power > 1e-12; ++n, power *= q) {
      sum = hn::MulAdd(hn::Set(d, power), hn::LoadU(d, &series[n * columns + i]), sum);
    }
    hn::BlendedStore(sum, hn::FirstN(d, columns - i), d, &stream[i]);
  }
}

void tabulate(const interface::Curve& curve, double bottom, double top, StreamSources& sources) {
  // Nodes 0 and N/2 of a mirrored curve are their own images, and carry nothing.
  const std::size_t first = curve.mirror ? curve.size() / 2 : 0, count = curve.size() - first;
  const std::size_t padded = (count + max_lanes - 1) / max_lanes * max_lanes;
  const double k = 2 * std::numbers::pi / curve.period;
  const double weight = curve.spacing() / (4 * std::numbers::pi);
  sources.mirror = curve.mirror;
  for (auto* table :
       {&sources.weight, &sources.cos_x, &sources.sin_x, &sources.to_bottom, &sources.to_top}) {
    table->resize(padded);
  }
  for (std::size_t i = 0; i < padded; ++i) {
    const std::size_t node = first + (i < count ? i : 0);
    sources.weight[i] = i < count ? weight * curve.vorticity[node] : 0;
    sources.cos_x[i] = k * curve.x[node];
    sources.to_bottom[i] = k * (bottom - curve.y[node]);
    sources.to_top[i] = k * (curve.y[node] - top);
  }
  for (std::size_t i = 0; i < padded; i += hn::Lanes(d)) {
    const auto phase = hn::LoadU(d, &sources.cos_x[i]);
    hn::StoreU(hn::Cos(d, phase), d, &sources.cos_x[i]);
    hn::StoreU(hn::Sin(d, phase), d, &sources.sin_x[i]);
    for (double* decay : {&sources.to_bottom[i], &sources.to_top[i]}) {
      hn::StoreU(hn::Exp(d, hn::LoadU(d, decay)), d, decay);
    }
  }
}

}  // namespace zflow::coupling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zflow::coupling {

HWY_EXPORT(tabulate);
HWY_EXPORT(near_row);
HWY_EXPORT(far_column);
HWY_EXPORT(far_row);

void tabulate_sources(const interface::Curve& curve, double bottom, double top,
                      StreamSources& sources) {
  HWY_DYNAMIC_DISPATCH(tabulate)(curve, bottom, top, sources);
}

void sum_near_row(const StreamSources& sources, const StreamKernel& kernel,
                  const ColumnPhases& columns, double above_bottom, double below_top,
                  std::span<double> stream) {
  HWY_DYNAMIC_DISPATCH(near_row)(sources, kernel, columns, above_bottom, below_top, stream);
}

void sum_far_terms(const StreamSources& sources, std::span<const double> decay, double shift,
                   double cos_x, double sin_x, std::span<double, far_terms> terms) {
  HWY_DYNAMIC_DISPATCH(far_column)(sources, decay, shift, cos_x, sin_x, terms);
}

void sum_far_series(std::span<const double> series, double q, double level,
                    std::span<double> stream) {
  HWY_DYNAMIC_DISPATCH(far_row)(series, q, level, stream);
}

}  // namespace zflow::coupling
#endif
