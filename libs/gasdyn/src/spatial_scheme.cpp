#include "spatial_scheme.hpp"

#include <omp.h>

#include <algorithm>

#include "c_method.hpp"

namespace zflow::gasdyn {
namespace {

// A block's work arrays should stay in the cache, but its halo is computed twice. A grid of one
// block runs on one thread: more would spend longer meeting than they save.
int count_blocks(const Layout& layout) {
  constexpr long cells_in_a_block = 1500, least_rows = 24;
  const long blocks =
      std::min(1L * layout.columns * layout.rows / cells_in_a_block, layout.rows / least_rows);
  // Multiples of 2, then of 4, share out evenly among the usual numbers of threads.
  return static_cast<int>(blocks < 2 ? 1 : blocks - blocks % (blocks < 8 ? 2 : 4));
}

}  // namespace

struct SpatialScheme::Findings {
  Speeds speeds;
  IndicatorPeaks peaks;
  /// A forward Euler step with the rates would keep density and pressure well above zero.
  bool safe = true;
  /// Every density and pressure is positive and finite.
  bool valid = true;

  void merge(const Findings& other) {
    speeds.merge(other.speeds);
    peaks.merge(other.peaks);
    safe = safe && other.safe;
    valid = valid && other.valid;
  }
};

template <class Kernel>
SpatialScheme::Findings SpatialScheme::over_blocks(Kernel kernel) {
  const Layout& layout = stage_.layout;
  const int threads = blocks_ == 1 ? 1 : std::min(blocks_, omp_get_max_threads());
  while (std::ssize(workers_) < threads) {
    workers_.push_back({Work(layout, options_, stage_.flow != nullptr, layout.rows / blocks_ + 1),
                        AlignedArray(flux_scratch_size(layout))});
  }
  const auto run_block = [&](int thread, long block) {
    return kernel(workers_[thread], static_cast<int>(layout.rows * block / blocks_),
                  static_cast<int>(layout.rows * (block + 1) / blocks_));
  };
  Findings total;
  if (threads == 1) {
    for (int block = 0; block < blocks_; ++block) total.merge(run_block(0, block));
    return total;
  }
#pragma omp parallel for num_threads(threads) schedule(guided)
  for (int block = 0; block < blocks_; ++block) {
    const Findings part = run_block(omp_get_thread_num(), block);
#pragma omp critical(zflow_gas_merge)
    total.merge(part);
  }
  return total;
}

SpatialScheme::SpatialScheme(const Grid& grid, const GasOptions& options, const Layout& layout,
                             std::span<const double> initial, double density_scale,
                             double speed_scale)
    : grid_(grid),
      options_(options),
      stage_{layout,         grid.dx(),     grid.dy(),  options.gamma,
             options.scheme, density_scale, speed_scale},
      blocks_(count_blocks(layout)) {
  stage_.mostly_smooth = std::min(grid.nx, grid.ny) >= 64;
  stage_.wall_below = options.bottom == Boundary::wall;
  stage_.wall_above = options.top == Boundary::wall;
  Work row(layout, options, false, 1);
  load(initial.data(), row, 0, 1, 0);
  bottom_ = End(stage_, options, -1, row);
  load(initial.data(), row, layout.rows - 1, layout.rows, 0);
  top_ = End(stage_, options, 1, row);
}

void SpatialScheme::add_flow(const AddedFlow& flow) {
  stage_.flow = &flow;
  workers_.clear();
}

bool SpatialScheme::load(const double* state, Work& work, int first, int last, int halo) const {
  work.move_to(first);
  const int from = std::max(0, first - halo), to = std::min(stage_.layout.rows, last + halo);
  const bool valid = load_primitives(stage_, state, work, from, to);
  fill_sides(work, grid_, from, to);
  return valid;
}

bool SpatialScheme::survey(std::span<const double> state) {
  const bool viscous = stage_.layout.indicators() > 0;
  const Findings found = over_blocks([&](Worker& worker, int first, int last) {
    Findings part;
    part.valid = load(state.data(), worker.work, first, last, viscous ? 1 : 0);
    part.speeds = fastest_speeds(stage_, worker.work, first, last);
    if (!viscous) return part;
    if (first == 0) bottom_.extend(stage_, worker.work);
    if (last == stage_.layout.rows) top_.extend(stage_, worker.work);
    part.peaks = indicator_peaks(stage_, worker.work, first, last);
    return part;
  });
  crossing_rate_ = found.speeds.crossing_rate;
  stable_step_ = options_.cfl / crossing_rate_;
  step_limit_ = 1.6 / crossing_rate_;
  if (viscous) {
    stage_.signal_speed = found.speeds.signal;
    set_viscosity(options_, found.peaks, stage_);
    // RK3 is stable on the real axis to −2.51.
    const DiffusiveRates decay = diffusive_rates(options_, found.peaks, stage_);
    stable_step_ = std::min(stable_step_, 2.2 / std::max(decay.indicators, decay.viscosity));
    step_limit_ = std::min(step_limit_, 2.45 / std::max(decay.indicators, decay.viscosity / 1.8));
  }
  step_limit_ = std::max(step_limit_, stable_step_);
  return found.valid;
}

SpatialScheme::Outlook SpatialScheme::rates(std::span<const double> state, bool surveyed,
                                            double time, double dt, std::span<double> out) {
  stage_.gravity = options_.gravity(time);
  stage_.dt = dt;
  const Findings found = sweep(state.data(), surveyed && blocks_ == 1, out.data());
  if (!found.valid) return Outlook::broken;
  if (found.safe || options_.scheme == Scheme::paper) return Outlook::sound;
  return keep_positive(state.data(), out.data()) ? Outlook::sound : Outlook::step_too_long;
}

SpatialScheme::Findings SpatialScheme::sweep(const double* state, bool loaded, double* out) {
  const Layout& layout = stage_.layout;
  return over_blocks([&](Worker& worker, int first, int last) {
    Work& work = worker.work;
    Findings part;
    if (!loaded) part.valid = load(state, work, first, last, Field::margin);
    const auto far = layout.far_field();
    if (first == 0) bottom_.fill(stage_, state + far, out + far, work);
    if (last == layout.rows) top_.fill(stage_, state + far, out + far, work);
    if (stage_.repairing) {
      for (int row = first - 1; row <= last; ++row) {
        std::copy_n(&(*troubled_)(-1, row), layout.columns + 2, work.row(troubled, row) - 1);
      }
    }
    part.safe = conserved_rates(stage_, work, state, worker.scratch.data(), out, first, last);
    if (layout.indicators() > 0) indicator_rates(stage_, work, out, first, last);
    return part;
  });
}

// RK3's stages are averages of forward Euler steps, so it is enough to keep those positive. Cells
// that would lose too much take first-order fluxes, which may in turn trouble their neighbours.
bool SpatialScheme::keep_positive(const double* state, double* out) {
  if (!troubled_) troubled_.emplace(grid_);
  for (int row = 0; row < grid_.ny; ++row) std::fill_n(&(*troubled_)(0, row), grid_.columns(), 0.0);
  stage_.repairing = true;
  bool safe = false;
  while (!safe && mark_troubled(state, out)) safe = sweep(state, blocks_ == 1, out).safe;
  stage_.repairing = false;
  return safe;
}

// Returns whether it marked any cell that was not marked before.
bool SpatialScheme::mark_troubled(const double* state, const double* rates) {
  const Layout& layout = stage_.layout;
  Field& flags = *troubled_;
  bool marked = false;
  for (int row = 0; row < layout.rows; ++row) {
    for (int i = 0; i < layout.columns; ++i) {
      const auto after = [&](double dt, int unknown) {
        const auto at = layout.at(unknown, row) + i;
        return state[at] + dt * rates[at];
      };
      const auto heat = [&](double dt) {
        const double mx = after(dt, momentum_x), my = after(dt, momentum_y);
        return after(dt, energy) - (mx * mx + my * my) / (2 * after(dt, mass));
      };
      const bool safe = after(stage_.dt, mass) > least_kept_share * after(0, mass) &&
                        heat(stage_.dt) > least_kept_share * heat(0);
      if (safe || flags(i, row) > 0) continue;
      flags(i, row) = 1;
      marked = true;
    }
  }
  flags.fill_margins();
  return marked;
}

}  // namespace zflow::gasdyn
