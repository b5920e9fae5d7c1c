#include "linear_combination.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "linear_combination.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace zflow::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <std::size_t count, class Lanes>
HWY_INLINE std::size_t combine_vectors(Lanes d, double* out, const double* base,
                                       const std::array<ScaledArray, count> terms, std::size_t i,
                                       std::size_t end) {
  for (; i + hn::Lanes(d) <= end; i += hn::Lanes(d)) {
    auto sum = hn::Zero(d);
    for (const auto& term : terms) {
      sum = hn::MulAdd(hn::Set(d, term.scale), hn::LoadU(d, term.values + i), sum);
    }
    hn::StoreU(hn::Add(hn::LoadU(d, base + i), sum), d, out + i);
  }
  return i;
}

template <std::size_t count>
HWY_INLINE void combine_terms(double* out, const double* base, const ScaledArray* first,
                              std::size_t begin, std::size_t end) {
  std::array<ScaledArray, count> terms{};
  std::copy_n(first, count, terms.begin());
  const hn::ScalableTag<double> whole;
  const hn::CappedTag<double, 1> single;
  // A store that straddles two cache lines is slow, so the vectors start on a boundary.
  const std::size_t position = reinterpret_cast<std::uintptr_t>(out + begin) / sizeof(double);
  const std::size_t lead = hn::Lanes(whole) - position % hn::Lanes(whole);
  auto next = combine_vectors(single, out, base, terms, begin, std::min(end, begin + lead));
  next = combine_vectors(whole, out, base, terms, next, end);
  combine_vectors(single, out, base, terms, next, end);
}

void combine(double* out, const double* base, std::span<const ScaledArray> terms, std::size_t begin,
             std::size_t end) {
  if (terms.size() == 1) combine_terms<1>(out, base, terms.data(), begin, end);
  if (terms.size() == 2) combine_terms<2>(out, base, terms.data(), begin, end);
  if (terms.size() == 3) combine_terms<3>(out, base, terms.data(), begin, end);
}

}  // namespace zflow::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zflow {

HWY_EXPORT(combine);

void linear_combination(double* out, const double* base, std::span<const ScaledArray> terms,
                        std::size_t size) {
  constexpr std::size_t block = 4096;
  if (size < 8 * block) {
    HWY_DYNAMIC_DISPATCH(combine)(out, base, terms, 0, size);
    return;
  }
#pragma omp parallel for schedule(static)
  for (std::size_t begin = 0; begin < size; begin += block) {
    HWY_DYNAMIC_DISPATCH(combine)(out, base, terms, begin, std::min(size, begin + block));
  }
}

}  // namespace zflow
#endif
