#include "zflow/gasdyn/gas.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <sstream>

#include "checks.hpp"
#include "spatial_scheme.hpp"
#include "zflow/core/errors.hpp"
#include "zflow/core/rk3.hpp"

namespace zflow::gasdyn {
namespace {

// How often a step that would drain a cell is split in two before it is taken anyway.
constexpr int most_halvings = 5;
// A gas that asks for more pieces of a given step than this is already running away.
constexpr double most_pieces = 100;

}  // namespace

Fields::Fields(const Grid& grid)
    : density(grid),
      velocity_x(grid, Parity::odd),
      velocity_y(grid),
      pressure(grid),
      fraction(grid) {}

AddedFlow::AddedFlow(const Grid& grid)
    : velocity_x(grid, Parity::odd), velocity_y(grid), force_x(grid, Parity::odd), force_y(grid) {}

struct Gas::Impl {
  Impl(const Grid& cells, GasOptions settings)
      : grid(checked(cells, settings)),
        options(std::move(settings)),
        layout(grid, options, widest_lanes()),
        state(layout.size()) {}

  double kinetic_energy(const Cell& cell, int column, int row) const {
    const double u = cell.velocity_x + (flow != nullptr ? flow->velocity_x(column, row) : 0);
    const double v = cell.velocity_y + (flow != nullptr ? flow->velocity_y(column, row) : 0);
    return cell.density * (u * u + v * v) / 2;
  }

  Cell cell_of(std::span<const double> unknowns, int column, int row) const {
    const double* at = &unknowns[layout.at(0, row) + column];
    const auto value = [&](int unknown) { return at[unknown * layout.stride]; };
    const double volume = 1 / value(mass);
    Cell cell{value(mass), value(momentum_x) * volume, value(momentum_y) * volume, 0,
              value(upper_mass) * volume};
    cell.pressure = (options.gamma - 1) * (value(energy) - kinetic_energy(cell, column, row));
    return cell;
  }

  void put(int column, int row, const Cell& cell) {
    double* at = &state[layout.at(0, row) + column];
    at[mass * layout.stride] = cell.density;
    at[momentum_x * layout.stride] = cell.density * cell.velocity_x;
    at[momentum_y * layout.stride] = cell.density * cell.velocity_y;
    at[energy * layout.stride] =
        cell.pressure / (options.gamma - 1) + kinetic_energy(cell, column, row);
    at[upper_mass * layout.stride] = cell.density * cell.fraction;
    surveyed = false;
  }

  void check_index(int column, int row) const {
    require(column >= 0 && column < layout.columns && row >= 0 && row < layout.rows,
            "the cell is outside the grid");
  }

  [[noreturn]] void report_breakdown(std::span<const double> unknowns, double time) const {
    const char* advice = options.scheme == Scheme::paper
                             ? "Try a shorter step, more shock viscosity, or the robust scheme."
                             : "Try a shorter step or a finer grid.";
    for (int row = 0; row < layout.rows; ++row) {
      for (int column = 0; column < layout.columns; ++column) {
        if (const char* fault = fault_of(cell_of(unknowns, column, row))) {
          throw Breakdown(time, grid.x(column), grid.y(row), fault, advice);
        }
      }
    }
    throw Breakdown(time, 0, grid.bottom, "the sound speed is not finite", advice);
  }

  void survey(std::span<const double> unknowns, double time) {
    surveyed = false;
    if (!scheme->survey(unknowns)) report_breakdown(unknowns, time);
  }

  void survey_own_state() {
    if (!surveyed) survey(state, latest_time);
    surveyed = !shared;
  }

  /// From a state that has been surveyed.
  void advance(double time, double dt, int halvings) {
    using Outlook = SpatialScheme::Outlook;
    struct StepTooLong {};
    surveyed = false;
    try {
      stepper.step(
          [&](std::span<const double> stage, double stage_time, std::span<double> out) {
            const Outlook outlook =
                scheme->rates(stage, stage.data() == state.data(), stage_time, dt, out);
            if (outlook == Outlook::broken) report_breakdown(stage, stage_time);
            if (outlook == Outlook::step_too_long && halvings > 0) throw StepTooLong();
          },
          state, time, dt);
    } catch (const StepTooLong&) {
      survey_own_state();
      advance(time, dt / 2, halvings - 1);
      advance(time + dt / 2, dt / 2, halvings - 1);
      return;
    }
    latest_time = time + dt;
    survey_own_state();
  }

  [[noreturn]] void refuse_step(double time, double dt) const {
    double fastest = 0, x = 0, y = 0;
    for (int row = 0; row < layout.rows; ++row) {
      for (int column = 0; column < layout.columns; ++column) {
        const Cell cell = cell_of(state, column, row);
        const double speed = std::hypot(cell.velocity_x, cell.velocity_y) +
                             std::sqrt(options.gamma * cell.pressure / cell.density);
        if (speed > fastest)
          std::tie(fastest, x, y) = std::tuple(speed, grid.x(column), grid.y(row));
      }
    }
    std::ostringstream fault, advice;
    fault << "the step " << dt << " gives a Courant number of " << dt * scheme->crossing_rate()
          << ", at which the pressure is unstable";
    advice << "Try a step below " << scheme->stable_step() << ", or let it be chosen.";
    throw Breakdown(time, x, y, fault.str(), advice.str());
  }

  Grid grid;
  GasOptions options;
  Layout layout;
  std::vector<double> state;
  std::optional<SpatialScheme> scheme;
  const AddedFlow* flow = nullptr;
  Rk3 stepper;
  /// For messages only.
  double latest_time = 0;
  /// The scheme's last survey was of `state`: one step's final check also starts the next.
  bool surveyed = false;
  /// Others can change the state or the added flow at any time, so nothing stays surveyed.
  bool shared = false;
};

Gas::Gas(const Grid& grid, GasOptions options,
         const std::function<Cell(double x, double y)>& initial)
    : impl_(std::make_unique<Impl>(grid, std::move(options))) {
  Impl& gas = *impl_;
  double densest = 0, highest_pressure = 0;
  for (int row = 0; row < grid.ny; ++row) {
    for (int column = 0; column < grid.columns(); ++column) {
      const Cell cell = initial(grid.x(column), grid.y(row));
      set_cell(column, row, cell);
      densest = std::max(densest, cell.density);
      highest_pressure = std::max(highest_pressure, cell.pressure);
    }
    for (int padding = grid.columns(); padding < gas.layout.stride; ++padding) {
      gas.put(padding, row, Cell{});
    }
  }
  check_scales(densest, highest_pressure);
  gas.scheme.emplace(grid, gas.options, gas.layout, gas.state, densest,
                     std::sqrt(highest_pressure / densest));
}

Gas::Gas(Gas&&) noexcept = default;
Gas& Gas::operator=(Gas&&) noexcept = default;
Gas::~Gas() = default;

const Grid& Gas::grid() const { return impl_->grid; }
const GasOptions& Gas::options() const { return impl_->options; }

double Gas::stable_step() const { return steps().stable; }

Gas::Steps Gas::steps() const {
  impl_->survey_own_state();
  return {impl_->scheme->stable_step(), impl_->scheme->step_limit()};
}

void Gas::step(double time, double dt) {
  require(positive(dt), "the step must be positive");
  Impl& gas = *impl_;
  gas.latest_time = time;
  gas.survey_own_state();
  if (dt * gas.scheme->crossing_rate() > unstable_courant_number) gas.refuse_step(time, dt);
  // Unstable indicators would spoil the viscosity without breaking anything that is checked. The
  // slack lets an automatic step be stretched by round-off.
  const double needed = std::ceil(dt / gas.scheme->step_limit() - 1e-3);
  const int pieces = static_cast<int>(std::clamp(needed, 1.0, most_pieces));
  for (int k = 0; k < pieces; ++k) gas.advance(time + k * dt / pieces, dt / pieces, most_halvings);
}

Cell Gas::cell(int column, int row) const {
  impl_->check_index(column, row);
  return impl_->cell_of(impl_->state, column, row);
}

void Gas::set_cell(int column, int row, const Cell& cell) {
  impl_->check_index(column, row);
  if (const char* fault = fault_of(cell)) {
    std::ostringstream text;
    text << fault << " at (x, y) = (" << grid().x(column) << ", " << grid().y(row) << ")";
    throw InputError(text.str());
  }
  impl_->put(column, row, cell);
}

void Gas::read(Fields& fields) const {
  read(impl_->state, fields);
  if (impl_->flow == nullptr) return;
  for (int row = -Field::margin; row < grid().ny + Field::margin; ++row) {
    for (int column = -Field::margin; column < grid().columns() + Field::margin; ++column) {
      fields.velocity_x(column, row) += impl_->flow->velocity_x(column, row);
      fields.velocity_y(column, row) += impl_->flow->velocity_y(column, row);
    }
  }
}

void Gas::read(std::span<const double> state, Fields& fields) const {
  const Layout& layout = impl_->layout;
  const Grid& target = fields.density.grid();
  require(target.columns() == layout.columns && target.ny == layout.rows &&
              state.size() == layout.size(),
          "the fields or the state belong to another grid");
  export_fields(layout, options().gamma, impl_->flow, state.data(), fields);
  for (Field* even : {&fields.density, &fields.velocity_x, &fields.pressure, &fields.fraction}) {
    even->fill_margins();
  }
  const auto parity = [](Boundary end) {
    return end == Boundary::wall ? Parity::odd : Parity::even;
  };
  fields.velocity_y.fill_margins(parity(options().bottom), parity(options().top));
}

// Stored without the padding, whose width depends on the machine.
void Gas::save(SavedState& saved) const {
  const Layout& layout = impl_->layout;
  const auto start = impl_->state.begin();
  auto& cells = saved["gas.cells"];
  cells.clear();
  for (std::ptrdiff_t at = 0; at < layout.far_field(); at += layout.stride) {
    cells.insert(cells.end(), start + at, start + at + layout.columns);
  }
  saved["gas.far_field"].assign(start + layout.far_field(), impl_->state.end());
}

void Gas::restore(const SavedState& saved) {
  const Layout& layout = impl_->layout;
  const std::ptrdiff_t lines = layout.far_field() / layout.stride;
  const auto& cells = saved_array(saved, "gas.cells", lines * layout.columns);
  const auto& far_field = saved_array(saved, "gas.far_field", layout.size() - layout.far_field());
  for (std::ptrdiff_t line = 0; line < lines; ++line) {
    std::copy_n(&cells[line * layout.columns], layout.columns, &impl_->state[line * layout.stride]);
  }
  std::ranges::copy(far_field, &impl_->state[layout.far_field()]);
  impl_->surveyed = false;
}

void Gas::add_flow(const AddedFlow& flow) {
  const Grid& other = flow.velocity_x.grid();
  require(other.columns() == grid().columns() && other.ny == grid().ny,
          "the added flow belongs to another grid");
  impl_->flow = &flow;
  impl_->scheme->add_flow(flow);
  impl_->surveyed = false;
  impl_->shared = true;
}

std::vector<double>& Gas::state() {
  impl_->surveyed = false;
  impl_->shared = true;
  return impl_->state;
}

void Gas::rate(std::span<const double> state, double time, double dt, std::span<double> out) {
  require(state.size() == impl_->layout.size() && out.size() == state.size(),
          "the state or the rate belongs to another grid");
  impl_->latest_time = time;
  // Only the C-method needs what a survey finds.
  const bool surveys = impl_->layout.indicators() > 0;
  impl_->surveyed = false;
  if (surveys) impl_->survey(state, time);
  if (impl_->scheme->rates(state, surveys, time, dt, out) == SpatialScheme::Outlook::broken) {
    impl_->report_breakdown(state, time);
  }
}

}  // namespace zflow::gasdyn
