#include "spatial_scheme.hpp"

#include <omp.h>

#include <algorithm>

#include "c_method.hpp"
#include "side_margins.hpp"

namespace zflow::gasdyn {
namespace {

// With fewer cells than this for each, threads spend more time meeting than they save.
constexpr long cells_per_thread = 1500;

int threads_for(const Layout& layout) {
  const long useful =
      std::min<long>(1L * layout.columns * layout.rows / cells_per_thread, layout.rows / 4);
  return useful < 2 ? 1 : static_cast<int>(std::min<long>(useful, omp_get_max_threads()));
}

}  // namespace

template <class Kernel>
auto SpatialScheme::over_rows(Kernel kernel) {
  const int rows = stage_.layout.rows, threads = threads_for(stage_.layout);
  while (std::ssize(scratch_) < threads) scratch_.emplace_back(flux_scratch_size(stage_.layout));
  if (threads == 1) return kernel(0, 0, rows);
  decltype(kernel(0, 0, 0)) total;
#pragma omp parallel for num_threads(threads) schedule(static)
  for (int thread = 0; thread < threads; ++thread) {
    const auto part = kernel(thread, rows * thread / threads, rows * (thread + 1) / threads);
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
      work_(layout, options, false) {
  load(initial);
  ends_ = Ends(stage_, options, work_);
}

void SpatialScheme::add_flow(const AddedFlow& flow) {
  stage_.flow = &flow;
  work_ = Work(stage_.layout, options_, true);
}

bool SpatialScheme::load(std::span<const double> state) {
  speeds_ = over_rows([&](int /*thread*/, int first, int last) {
    // In blocks, so that the margins are filled while the rows are still in the cache.
    const int block = std::max(1, 512 / stage_.layout.columns);
    Speeds speeds;
    for (int row = first; row < last; row += block) {
      const int end = std::min(last, row + block);
      speeds.merge(load_primitives(stage_, state.data(), work_, row, end));
      fill_sides(work_, grid_, row, end);
    }
    return speeds;
  });
  stage_.signal_speed = speeds_.signal;
  if (speeds_.valid && stage_.layout.indicators() > 0) {
    extend_for_gradients(work_, stage_.layout, options_);
    peaks_ = over_rows([&](int /*thread*/, int first, int last) {
      return indicator_peaks(stage_, work_, first, last);
    });
    set_viscosity(options_, peaks_, stage_);
  }
  return speeds_.valid;
}

double SpatialScheme::stable_step() const {
  const double step = options_.cfl / speeds_.crossing_rate;
  if (stage_.layout.indicators() == 0) return step;
  return std::min(step, diffusive_step(options_, peaks_, stage_));
}

void SpatialScheme::rates(std::span<const double> state, double time, double dt,
                          std::span<double> out) {
  stage_.gravity = options_.gravity(time);
  stage_.dt = dt;
  const auto far_field = stage_.layout.far_field();
  ends_.fill(stage_, time, &state[far_field], &out[far_field], work_);
  const Positivity positivity = sweep(state.data(), out.data());
  if (!positivity.kept && options_.scheme == Scheme::robust)
    keep_positive(state.data(), out.data());
}

Positivity SpatialScheme::sweep(const double* state, double* out) {
  const Layout& layout = stage_.layout;
  return over_rows([&](int thread, int first, int last) {
    if (layout.indicators() > 0) indicator_rates(stage_, work_, out, first, last);
    return conserved_rates(stage_, work_, state, scratch_[thread].data(), out, first, last);
  });
}

// RK3's stages are averages of forward Euler steps, so it is enough to keep those positive. Cells
// that would lose too much take first-order fluxes, which may in turn trouble their neighbours.
void SpatialScheme::keep_positive(const double* state, double* out) {
  const Layout& layout = stage_.layout;
  for (int row = -1; row <= layout.rows; ++row) {
    std::fill_n(work_.row(troubled, row) - 1, layout.columns + 2, 0.0);
  }
  stage_.repairing = true;
  while (mark_troubled(state, out) && !sweep(state, out).kept) {
  }
  stage_.repairing = false;
}

// Returns whether it marked any cell that was not marked before.
bool SpatialScheme::mark_troubled(const double* state, const double* rates) {
  const Layout& layout = stage_.layout;
  bool marked = false;
  for (int row = 0; row < layout.rows; ++row) {
    double* flags = work_.row(troubled, row);
    for (int i = 0; i < layout.columns; ++i) {
      const auto next = [&](int unknown) {
        const auto at = layout.at(unknown, row) + i;
        return state[at] + stage_.dt * rates[at];
      };
      const double rho = next(mass), mx = next(momentum_x), my = next(momentum_y);
      const double p = (stage_.gamma - 1) * (next(energy) - (mx * mx + my * my) / (2 * rho));
      const bool safe = rho > least_kept_share * work_.row(density, row)[i] &&
                        p > least_kept_share * work_.row(pressure, row)[i];
      if (safe || flags[i] > 0) continue;
      flags[i] = 1;
      marked = true;
    }
    fill_side_margins(flags, layout.columns, grid_.mirror, 1);
  }
  return marked;
}

}  // namespace zflow::gasdyn
