#include "zflow/interface/defaults.hpp"

#include <algorithm>
#include <cmath>

#include "blob.hpp"
#include "checks.hpp"
#include "fourier.hpp"
#include "geometry.hpp"
#include "zflow/interface/diagnostics.hpp"

namespace zflow::interface {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

// At resolution 1. The radius is that of Krasny's blob, times the disturbance's wavenumber.
constexpr double blob_radius = 0.15, gaps_per_radius = 3, nodes_per_shortest_wave = 6;
// The node cap, as a multiple of the initial count.
constexpr std::size_t room_to_stretch = 16;

// In waves per period.
struct Waves {
  double typical = 1, shortest = 1;
};

// Weighs each mode by its power, so that corners and noise count for little.
Waves waves_in(std::span<const double> values, double noise) {
  Spectrum spectrum;
  Fourier().analyse(values, spectrum);
  double power = 0, moment = 0;
  for (std::size_t n = 1; n < spectrum.size(); ++n) {
    power += norm(spectrum[n]);
    moment += norm(spectrum[n]) * static_cast<double>(n);
  }
  if (power <= noise * noise) return {};
  std::size_t last = spectrum.size() - 1;
  for (double tail = 0; last > 1 && (tail += norm(spectrum[last])) < 1e-4 * power;) --last;
  return {moment / power, static_cast<double>(last)};
}

Waves waves_in(const Curve& sample) {
  Waves waves;
  for (const auto* values : {&sample.y, &sample.vorticity}) {
    const Waves found = waves_in(*values, 1e-13 * largest_magnitude(*values));
    waves = {std::max(waves.typical, found.typical), std::max(waves.shortest, found.shortest)};
  }
  return waves;
}

// The Gaussian blobs are sharper, so they get the radius at which short waves grow as fast.
double radius_over_krasny(KernelShape shape) {
  return peak_response(shape) / peak_response(KernelShape::krasny);
}

}  // namespace

SheetDefaults sheet_defaults(const Curve& sample, const SheetProblem& problem) {
  check_layout(sample);
  check_node_count(sample.size());
  require(problem.resolution > 0 && std::isfinite(problem.resolution),
          "the resolution must be positive and finite");
  const Waves waves = waves_in(sample);
  const double length = arclength(sample).back();
  const double span = sample.closed() ? length : sample.period;
  const double wavenumber = two_pi * waves.typical / span;
  require(std::isfinite(wavenumber + length + problem.gravity_scale + problem.atwood),
          "the sheet's shape, vorticity, Atwood number and gravity must be finite");

  const double radius_per_delta =
      blob_radius_per_delta(problem.kernel, sample) / radius_over_krasny(problem.kernel);
  const double natural_radius = blob_radius / (wavenumber * problem.resolution);
  // A chosen δ asks for more nodes when it is small, but not without end.
  const double radius = problem.blob_size > 0 ? std::clamp(problem.blob_size * radius_per_delta,
                                                           natural_radius / 8, natural_radius)
                                              : natural_radius;
  const double gap =
      std::min(radius / gaps_per_radius,
               span / (waves.shortest * nodes_per_shortest_wave * problem.resolution));
  // Rounded so that the last bits of a change of units do not change the count.
  const double wanted = std::max(16.0, std::round(length / gap));
  require(problem.nodes > 0 || wanted <= node_limit / 2.0,
          "the resolution asks for more nodes than a sheet can have");

  SheetDefaults defaults;
  defaults.nodes =
      problem.nodes > 0 ? problem.nodes : fast_fourier_size(static_cast<std::size_t>(wanted));
  const double actual_gap = length / static_cast<double>(defaults.nodes);
  defaults.blob_size = problem.blob_size > 0
                           ? problem.blob_size
                           : std::max(radius, problem.refine ? 0 : actual_gap) / radius_per_delta;
  if (problem.refine) {
    defaults.refinement = {
        1.5 * std::min(gap, actual_gap),
        std::clamp(room_to_stretch * defaults.nodes, std::size_t{4096}, node_limit)};
  }
  if (!problem.refine || problem.order == Order::low) {
    // Enough to spread a shock in ϖ over a few nodes.
    const double buoyant =
        std::sqrt(std::abs(problem.atwood * problem.gravity_scale) * two_pi / wavenumber);
    const double speed = buoyant + largest_magnitude(sheet_strength(sample));
    const double per_length = problem.refine ? 1 : sample.spacing() / actual_gap;
    defaults.viscosity =
        2 * std::abs(problem.atwood) * speed * actual_gap * per_length * per_length;
  }
  return defaults;
}

double paper_blob_size(double delta_tilde, double spacing) {
  require(delta_tilde >= 0 && spacing > 0, "delta_tilde must not be negative, nor the spacing 0");
  return delta_tilde * std::sqrt(std::abs(spacing * std::log(spacing)));
}

}  // namespace zflow::interface
