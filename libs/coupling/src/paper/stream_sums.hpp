#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "zflow/interface/curve.hpp"

// The sums over the sheet's nodes that make up its stream function. With k = 2π/L, a node at
// distance (Δx, Δy) adds its weight times log(δ² + cosh kΔy − cos kΔx) for Krasny's kernel.

namespace zflow::coupling {

/// The doubles in the widest vector that these sums use.
constexpr std::size_t max_lanes = 8;

/// The sheet's nodes, tabulated so that a pair needs no sine or exponential. Arrays are padded to
/// whole vectors with nodes of no weight.
struct StreamSources {
  /// ϖ·Δα/4π
  std::vector<double> weight;
  std::vector<double> cos_x, sin_x;
  /// exp(−k·distance) to a height below the sheet, and to one above it.
  std::vector<double> to_bottom, to_top;
  /// Each node also stands for its image in x = 0, which has the opposite weight.
  bool mirror = false;
};

/// What a Gaussian kernel adds to log(max(D, edge)), where D = cosh kΔy − cos kΔx: a polynomial
/// in t = 2D/edge − 1 up to D = edge, and nothing beyond.
struct GaussianCore {
  double edge = 0;
  std::array<double, 28> powers{};
};

struct StreamKernel {
  /// Krasny's δ², or 0.
  double shift = 0;
  /// Unused if its edge is 0.
  GaussianCore core;
};

/// cos kx and sin kx of each column of the grid.
struct ColumnPhases {
  std::vector<double> cos_x, sin_x;
};

/// Terms kept of the series that holds above and below the sheet.
inline constexpr std::size_t far_terms = 16;

void tabulate_sources(const interface::Curve& curve, double bottom, double top,
                      StreamSources& sources);

/// The stream function along a row whose distances to the tables' two heights, times k, are given.
void sum_near_row(const StreamSources& sources, const StreamKernel& kernel,
                  const ColumnPhases& columns, double above_bottom, double below_top,
                  std::span<double> stream);

/// With q = exp(−k|Δy|) and Chebyshev's polynomials T,
///   log(δ² + cosh kΔy − cos kΔx) = k|Δy| − log 2 − 2 Σ qⁿ Tₙ(cos kΔx − δ²)/n.
/// Writes the last sum's terms for one column, at the height that `decay` was tabulated for.
void sum_far_terms(const StreamSources& sources, std::span<const double> decay, double shift,
                   double cos_x, double sin_x, std::span<double, far_terms> terms);

/// stream[i] = level + Σ qⁿ·series[(n − 1)·columns + i], for the terms that are above round-off.
/// It may read `max_lanes` values past the last term.
void sum_far_series(std::span<const double> series, double q, double level,
                    std::span<double> stream);

}  // namespace zflow::coupling
