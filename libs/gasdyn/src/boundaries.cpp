#include "boundaries.hpp"

#include <algorithm>
#include <numeric>

#include "side_margins.hpp"

namespace zflow::gasdyn {
namespace {

constexpr int margin = Field::margin;

// The tangent is ∇^⊥ρ, so it mirrors the other way round from a velocity.
bool odd_in_x(int q) { return q == velocity_x || q == carried_x || q == own_x || q == tangent_y; }
bool odd_in_y(int q) { return q == velocity_y || q == carried_y || q == own_y || q == tangent_x; }

LineState row_mean(const Work& work, int columns, int row) {
  const auto mean = [&](int quantity) {
    const double* values = work.row(quantity, row);
    return std::accumulate(values, values + columns, 0.0) / columns;
  };
  return {mean(density), mean(velocity_y), mean(pressure)};
}

void copy_row(Work& work, int columns, int from, int to, bool reflect) {
  for (int quantity = 0; quantity < quantity_count; ++quantity) {
    if (!work.has(quantity)) continue;
    const double sign = reflect && odd_in_y(quantity) ? -1 : 1;
    const double* source = work.row(quantity, from);
    double* target = work.row(quantity, to);
    for (int i = -margin; i < columns + margin; ++i) target[i] = sign * source[i];
  }
}

void update_enthalpy(const Stage& stage, Work& work, int row) {
  if (!work.has(enthalpy)) return;
  const double ratio = stage.gamma / (stage.gamma - 1);
  const double *rho = work.row(density, row), *p = work.row(pressure, row);
  const double *u = work.row(velocity_x, row), *v = work.row(velocity_y, row);
  double* out = work.row(enthalpy, row);
  for (int i = 0; i < stage.layout.columns; ++i) {
    out[i] = ratio * p[i] + rho[i] * (u[i] * u[i] + v[i] * v[i]) / 2;
  }
}

}  // namespace

void fill_sides(Work& work, const Grid& grid, int first, int last) {
  const int columns = grid.columns();
  for (int quantity = 0; quantity < troubled; ++quantity) {
    if (!work.has(quantity)) continue;
    const double sign = odd_in_x(quantity) ? -1 : 1;
    for (int row = first; row < last; ++row) {
      fill_side_margins(work.row(quantity, row), columns, grid.mirror, sign);
    }
  }
}

void extend_for_gradients(Work& work, const Layout& layout, const GasOptions& options) {
  copy_row(work, layout.columns, 0, -1, options.bottom == Boundary::wall);
  copy_row(work, layout.columns, layout.rows - 1, layout.rows, options.top == Boundary::wall);
}

Ends::Ends(const Stage& stage, const GasOptions& options, const Work& initial)
    : ends_{End{options.bottom, 0, -1}, End{options.top, stage.layout.rows - 1, 1}},
      initial_gravity_(options.gravity(0)) {
  for (End& end : ends_) end.beyond = row_mean(initial, stage.layout.columns, end.row);
}

void Ends::fill(const Stage& stage, double time, const double* far_field, double* far_field_rates,
                Work& work) const {
  // An endless column that was at rest under the initial gravity falls freely under any change.
  far_field_rates[far_displacement] = far_field[far_velocity];
  far_field_rates[far_velocity] = initial_gravity_ - stage.gravity;
  for (const End& end : ends_) {
    const int passed = end.outward < 0 ? bottom_mass : top_mass;
    if (end.kind == Boundary::wall) {
      fill_wall(stage, end, work);
      far_field_rates[passed] = 0;
      continue;
    }
    // Gas that moves carries its hydrostatic pressure with it. A wave that moves it also echoes
    // from the stratified column, which to first order in g takes back γ/4 of the change.
    LineState beyond = end.beyond;
    const double drifted = beyond.density * (beyond.velocity * time + far_field[far_displacement]);
    const double carried = drifted + (1 - stage.gamma / 4) * (far_field[passed] - drifted);
    beyond.pressure =
        std::max(beyond.pressure + initial_gravity_ * carried, 1e-3 * beyond.pressure);
    beyond.velocity += far_field[far_velocity];
    far_field_rates[passed] = fill_open(stage, end, beyond, work);
  }
}

// The mirror image, plus the weight of the gas between a ghost cell and its image.
void Ends::fill_wall(const Stage& stage, const End& end, Work& work) {
  const int columns = stage.layout.columns;
  const double weight = -end.outward * stage.gravity * stage.dy;
  for (int k = 0; k < margin; ++k) {
    const int ghost = end.row + (k + 1) * end.outward;
    copy_row(work, columns, end.row - k * end.outward, ghost, true);
    double* p = work.row(pressure, ghost);
    for (int between = 0; between <= k; ++between) {
      const double* rho = work.row(density, end.row - between * end.outward);
      const double cells = between < k ? 2 : 1;
      for (int i = 0; i < columns; ++i) p[i] += cells * weight * rho[i];
    }
    update_enthalpy(stage, work, ghost);
  }
}

// The last row's mean meets the gas beyond in a Riemann problem, whose solution sends nothing back
// when a wave of any strength has left. Variations along the row are copied.
double Ends::fill_open(const Stage& stage, const End& end, const LineState& beyond, Work& work) {
  const int columns = stage.layout.columns;
  const LineState inside = row_mean(work, columns, end.row);
  const LineState outside = end.outward > 0 ? solve_riemann(inside, beyond, stage.gamma, 0)
                                            : solve_riemann(beyond, inside, stage.gamma, 0);
  const double compression = outside.density / inside.density;
  const double pressure_ratio = outside.pressure / inside.pressure;
  const double kick = outside.velocity - inside.velocity;
  const double weight = -end.outward * stage.gravity * stage.dy;
  for (int k = 1; k <= margin; ++k) {
    const int ghost = end.row + k * end.outward;
    copy_row(work, columns, end.row, ghost, false);
    double *rho = work.row(density, ghost), *p = work.row(pressure, ghost);
    for (int i = 0; i < columns; ++i) {
      if (work.has(carried_x)) {
        work.row(carried_x, ghost)[i] *= compression;
        double& carried = work.row(carried_y, ghost)[i];
        carried = compression * (carried + rho[i] * kick);
      }
      rho[i] *= compression;
      p[i] = pressure_ratio * p[i] + k * weight * rho[i];
      work.row(velocity_y, ghost)[i] += kick;
      if (work.has(own_y)) work.row(own_y, ghost)[i] += kick;
    }
    update_enthalpy(stage, work, ghost);
  }
  return outside.density * outside.velocity;
}

}  // namespace zflow::gasdyn
