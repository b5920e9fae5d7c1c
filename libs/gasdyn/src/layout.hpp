// Where the gas keeps its numbers. Both the state and the work arrays hold all quantities of one
// row together, so that a sweep up the rows streams through memory once.
#pragma once

#include <array>
#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <vector>

#include "zflow/gasdyn/gas.hpp"

namespace zflow::gasdyn {

/// Starts on a cache line, since a vector that straddles two is slower to load and store.
using AlignedArray = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

/// The conserved unknowns. The C-method's indicators follow them.
enum Unknown { mass, momentum_x, momentum_y, energy, upper_mass, conserved_count };

/// After the rows, the state holds for each end how far the gas beyond has risen, the speed that it
/// has gained, and the mass that has gone up through a unit width of the end.
enum FarFieldUnknown { far_displacement, far_velocity, passed_mass, far_unknown_count };

struct Layout {
  Layout(const Grid& grid, const GasOptions& options, int lanes)
      : columns(grid.columns()),
        rows(grid.ny),
        stride((columns + lanes - 1) / lanes * lanes),
        shock_indicators(options.shock_viscosity > 0 ? 1 : 0),
        contact_indicators(options.contact_viscosity > 0 ? 3 : 0) {}

  int indicators() const { return shock_indicators + contact_indicators; }
  int unknowns() const { return conserved_count + indicators(); }
  std::ptrdiff_t at(int unknown, int row) const { return (row * unknowns() + unknown) * stride; }
  std::ptrdiff_t far_field() const { return at(0, rows); }
  std::size_t size() const { return far_field() + 2 * std::size_t{far_unknown_count}; }

  int columns, rows;
  /// Columns, padded to whole vectors. The padding holds a harmless gas whose rate is zero.
  std::ptrdiff_t stride;
  /// C; then Ĉ, C^τ₁ and C^τ₂.
  int shock_indicators, contact_indicators;
};

/// What the stencils read. An x component is always followed by its y component.
enum Quantity {
  density,
  velocity_x,  // v + w
  velocity_y,
  pressure,
  sound_speed,
  fraction,
  // The paper's scheme reconstructs these.
  carried_x,
  carried_y,
  enthalpy,
  // v, when a flow w is added.
  own_x,
  own_y,
  shock_indicator,
  contact_indicator,
  tangent_x,
  tangent_y,
  // 1 in cells whose faces fall back to first order.
  troubled,
  quantity_count
};

/// The quantities that a scheme needs, for a window of rows that stays in the cache, with margins.
class Work {
 public:
  Work(const Layout& layout, const GasOptions& options, bool added_flow, int rows);
  Work(Work&&) = default;
  Work& operator=(Work&&) = default;

  /// Makes `row` the first of the window. The contents are then out of date.
  void move_to(int row) { first_row_ = row; }

  bool has(int quantity) const { return stored_[quantity]; }
  /// Column 0 of a row.
  double* row(int quantity, int row) { return origin_ + index(quantity, row); }
  const double* row(int quantity, int row) const { return origin_ + index(quantity, row); }
  std::ptrdiff_t offset(int quantity) const { return offset_[quantity]; }
  std::ptrdiff_t row_step() const { return row_step_; }

 private:
  std::ptrdiff_t index(int quantity, int row) const {
    return offset_[quantity] + (row - first_row_) * row_step_;
  }

  std::array<bool, quantity_count> stored_{};
  std::array<std::ptrdiff_t, quantity_count> offset_{};
  std::ptrdiff_t row_step_ = 0, first_row_ = 0;
  AlignedArray values_;
  double* origin_ = nullptr;
};

}  // namespace zflow::gasdyn
