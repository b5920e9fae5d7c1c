// With s = 2D/δ², Baker and Beale's kernels are the singular one times 1 − e⁻ˢ and
// 1 − e⁻ˢ + 2s·e⁻ˢ. Integrating in log D gives their potentials: Ein(s) and Ein(s) − 2e⁻ˢ, plus
// the constant that makes them log D far away.
#include "stream_kernel.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace zflow::coupling {
namespace {

// Beyond this s the kernels are within 3e-10 of the singular one.
constexpr double core_edge = 23;

// Ein(s) = ∫₀ˢ (1 − e⁻ᵗ)/t dt = e⁻ˢ Σ Hₙ sⁿ/n!, with the harmonic numbers H. Nothing cancels.
double entire_exponential_integral(double s) {
  double sum = 0, harmonic = 0, poisson = std::exp(-s);
  for (int n = 1; n < 100; ++n) {
    harmonic += 1.0 / n;
    poisson *= s / n;
    sum += harmonic * poisson;
  }
  return sum;
}

GaussianCore make_gaussian_core(const interface::Kernel& kernel) {
  const double third_order = kernel.shape == interface::KernelShape::gaussian3 ? 2 : 0;
  const auto potential = [&](double s) {
    return entire_exponential_integral(s) - third_order * std::exp(-s);
  };
  GaussianCore core{.edge = core_edge * kernel.blob_size * kernel.blob_size / 2};
  const auto count = static_cast<double>(core.series.size());
  for (std::size_t point = 0; point < core.series.size(); ++point) {
    const double angle = std::numbers::pi * (static_cast<double>(point) + 0.5) / count;
    const double value = potential(core_edge * (1 + std::cos(angle)) / 2) - potential(core_edge);
    for (std::size_t n = 0; n < core.series.size(); ++n) {
      core.series[n] += (n == 0 ? 1 : 2) * value * std::cos(static_cast<double>(n) * angle) / count;
    }
  }
  return core;
}

}  // namespace

StreamKernel make_stream_kernel(const interface::Kernel& kernel) {
  if (kernel.shape == interface::KernelShape::krasny) {
    return {.shift = kernel.blob_size * kernel.blob_size, .core = {}};
  }
  return {.shift = 0, .core = make_gaussian_core(kernel)};
}

double far_distance(const StreamKernel& kernel) {
  // The series converges beyond acosh(1 + δ²), and at this distance each term is 0.4 of the last.
  return std::max(std::acosh(1 + kernel.shift) - std::log(0.4), std::acosh(1 + kernel.core.edge));
}

}  // namespace zflow::coupling
