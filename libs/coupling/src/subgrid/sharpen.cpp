#include "subgrid/sharpen.hpp"

#include <algorithm>

namespace zflow::coupling {
namespace {

/// How many rows past the tips the smeared fluid may reach.
constexpr int smear_rows = 4;
/// Smaller gaps are left alone.
constexpr double least_gap = 1e-6;

}  // namespace

Sharpener::Sharpener(const gasdyn::Grid& grid, double density_below, double density_above)
    : grid_(grid), density_below_(density_below), density_above_(density_above), lost_(grid) {
  band_.reserve(static_cast<std::size_t>(grid.columns()) * grid.ny);
}

// Each piece of the front covers the cells above it, or uncovers them if it runs leftwards.
void Sharpener::rasterise(const Front& front) {
  const int columns = grid_.columns();
  const double per_dx = (front.mirror ? -1 : 1) / grid_.dx(), per_dy = 1 / grid_.dy();
  const double origin = front.mirror ? 0 : grid_.nx / 2.0;
  for (int k = 0; k < front.segments(); ++k) {
    const double from = front.x[k] * per_dx + origin, to = front.x[k + 1] * per_dx + origin;
    const double left = std::min(from, to), right = std::max(from, to);
    for (int i = static_cast<int>(std::floor(left)); i < right && left < right; ++i) {
      const double start = std::max<double>(left, i), end = std::min<double>(right, i + 1);
      const double along = ((start + end) / 2 - from) / (to - from);
      const double y = front.y[k] + along * (front.y[k + 1] - front.y[k]);
      const double height = std::clamp((y - grid_.bottom) * per_dy, 0.0, grid_.ny - 1e-9);
      const double cover = front.x[k + 1] > front.x[k] ? end - start : start - end;
      const int row = static_cast<int>(height);
      const int column = i >= 0 && i < columns ? i : (i % columns + columns) % columns;
      at(column, row).wanted += cover * (row + 1 - height);
      if (row + 1 < last_row_) at(column, row + 1).wanted += cover * (height - row);
    }
  }
  for (std::size_t cell = columns; cell < band_.size(); ++cell) {
    band_[cell].wanted += band_[cell - columns].wanted;
  }
}

// The grid cannot carry a jump within one cell. Forcing one on it seeds eddies of the grid's size,
// so the aim is the front's mixture smoothed by (1, 4, 1)/6 each way.
void Sharpener::smooth_aim() {
  const int columns = grid_.columns();
  const auto smooth_line = [](int count, double before, double beyond, const auto& value) {
    for (int k = 0; k < count; ++k) {
      const double here = value(k), after = k + 1 < count ? value(k + 1) : beyond;
      value(k) = (4 * here + (before + after)) / 6;
      before = here;
    }
  };
  for (int row = first_row_; row < last_row_; ++row) {
    const double first = at(0, row).wanted, last = at(columns - 1, row).wanted;
    smooth_line(columns, grid_.mirror ? first : last, grid_.mirror ? last : first,
                [&](int i) -> double& { return at(i, row).wanted; });
  }
  for (int i = 0; i < columns; ++i) {
    smooth_line(last_row_ - first_row_, at(i, first_row_).wanted, at(i, last_row_ - 1).wanted,
                [&](int k) -> double& { return at(i, first_row_ + k).wanted; });
  }
}

void Sharpener::plan_changes(const gasdyn::Fields& fields, double duration) {
  const double per_above = 1 / density_above_, per_below = 1 / density_below_;
  const double rate_x = duration / grid_.dx(), rate_y = duration / grid_.dy();
  double gains = 0, losses = 0;
  for (int row = first_row_; row < last_row_; ++row) {
    for (int i = 0; i < grid_.columns(); ++i) {
      Mixture& cell = at(i, row);
      const double density = fields.density(i, row);
      const double fraction = std::clamp(fields.fraction(i, row), 0.0, 1.0);
      const double upper = density * fraction * per_above,
                   both = upper + density * (1 - fraction) * per_below;
      const double gap = std::clamp(cell.wanted, 0.0, 1.0) * both - upper;
      const double crossed = rate_x * std::abs(fields.velocity_x(i, row)) +
                             rate_y * std::abs(fields.velocity_y(i, row));
      cell.change = std::abs(gap) > least_gap ? std::min(crossed, 1.0) * gap : 0;
      gains += std::max(cell.change, 0.0);
      losses += std::max(-cell.change, 0.0);
    }
  }
  // Scaling the larger side down to the smaller conserves both fluids.
  const double gain_scale = gains > losses ? losses / gains : 1;
  const double loss_scale = losses > gains ? gains / losses : 1;
  for (Mixture& cell : band_) cell.change *= cell.change > 0 ? gain_scale : loss_scale;
}

// Mass that a cell gains comes from those around it that lose mass, and brings their velocity.
// Without this drag, spikes run ahead.
Point Sharpener::donor_velocity(const gasdyn::Fields& fields, int column, int row) {
  const Point own{fields.velocity_x(column, row), fields.velocity_y(column, row)};
  // A cell with next to no donors keeps its own velocity.
  double mass = least_gap * fields.density(column, row);
  Point momentum{mass * own.x, mass * own.y};
  for (int j = std::max(first_row_, row - 2); j < std::min(last_row_, row + 3); ++j) {
    for (int i = column - 2; i <= column + 2; ++i) {
      const double weight = (3 - std::abs(j - row)) * (3 - std::abs(i - column)) * lost_(i, j);
      mass += weight;
      momentum.x += weight * fields.velocity_x(i, j);
      momentum.y += weight * fields.velocity_y(i, j);
    }
  }
  return {momentum.x / mass, momentum.y / mass};
}

void Sharpener::apply(const Front& front, const gasdyn::Fields& fields, double duration,
                      gasdyn::Gas& gas) {
  const int columns = grid_.columns();
  const auto [lowest, highest] = std::ranges::minmax(front.y);
  const auto row_of = [&](double y) { return static_cast<int>((y - grid_.bottom) / grid_.dy()); };
  first_row_ = std::max(0, row_of(lowest) - smear_rows);
  last_row_ = std::min(grid_.ny, row_of(highest) + smear_rows + 1);
  band_.assign(static_cast<std::size_t>(last_row_ - first_row_) * columns, {});
  rasterise(front);
  smooth_aim();
  plan_changes(fields, duration);

  const double contrast = density_above_ - density_below_;
  for (int row = first_row_; row < last_row_; ++row) {
    for (int i = 0; i < columns; ++i) lost_(i, row) = std::max(0.0, -contrast * at(i, row).change);
  }
  lost_.fill_margins();
  for (int row = first_row_; row < last_row_; ++row) {
    for (int i = 0; i < columns; ++i) {
      const double change = at(i, row).change, gained = contrast * change;
      if (change == 0) continue;
      const double old = fields.density(i, row), density = old + gained;
      gasdyn::Cell cell{density, fields.velocity_x(i, row), fields.velocity_y(i, row),
                        fields.pressure(i, row),
                        (old * fields.fraction(i, row) + density_above_ * change) / density};
      if (gained > 0) {
        const Point donor = donor_velocity(fields, i, row);
        cell.velocity_x += gained / density * (donor.x - cell.velocity_x);
        cell.velocity_y += gained / density * (donor.y - cell.velocity_y);
      }
      gas.set_cell(i, row, cell);
    }
  }
}

}  // namespace zflow::coupling
