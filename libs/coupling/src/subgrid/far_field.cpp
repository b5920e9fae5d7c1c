#include "subgrid/far_field.hpp"

#include "end_parity.hpp"
#include "stencil.hpp"

namespace zflow::coupling {
namespace {

using gasdyn::Field;
using gasdyn::Parity;

void blend(const double* before, const double* middle, const double* after, double weight,
           int count, double* __restrict out) {
  for (int i = 0; i < count; ++i) {
    out[i] = (1 - 2 * weight) * middle[i] + weight * (before[i] + after[i]);
  }
}

}  // namespace

FarField::FarField(const gasdyn::Gas& gas, double variance_x, double variance_y)
    : start_{Field(gas.grid(), Parity::odd), Field(gas.grid())},
      end_(start_),
      scratch_(gas.grid()),
      at_bottom_(normal_parity(gas.options().bottom)),
      at_top_(normal_parity(gas.options().top)),
      // A pass adds a variance of 2a, and a ≤ 1/4 keeps it from turning any wave over.
      passes_(
          std::max(1, static_cast<int>(std::ceil(2 * std::max(variance_x, variance_y) - 1e-9)))),
      weight_x_(variance_x / (2 * passes_)),
      weight_y_(variance_y / (2 * passes_)) {}

void FarField::push(const gasdyn::Fields& fields) {
  std::swap(start_, end_);
  end_.x = fields.velocity_x;
  end_.y = fields.velocity_y;
  smooth(end_.x, Parity::even, Parity::even);
  smooth(end_.y, at_bottom_, at_top_);
}

void FarField::smooth(Field& field, Parity at_bottom, Parity at_top) {
  const int columns = field.grid().columns(), rows = field.grid().ny;
  // Rows and their margins are contiguous, so each sweep is one long loop. It spoils one more cell
  // of the margins each pass.
  const auto stride = &field(0, 1) - &field(0, 0);
  const int count = static_cast<int>(&field(columns + 2, rows + 1) - &field(-2, -2));
  for (int pass = 1; pass <= passes_; ++pass) {
    double *values = &field(-2, -2), *between = &scratch_(-2, -2);
    blend(values - stride - 1, values - 1, values + stride - 1, weight_y_, count + 1, between - 1);
    blend(between - 1, between, between + 1, weight_x_, count, values);
    if (pass == passes_ || pass % (Field::margin - 1) == 0) field.fill_margins(at_bottom, at_top);
  }
}

void FarField::sample(std::span<const double> x, std::span<const double> y, double share,
                      std::span<double> velocity_x, std::span<double> velocity_y) const {
  const Locator locator(scratch_.grid());
  const Velocity& nearest = share < 0.5 ? start_ : end_;
  const bool between = share > 0 && share < 1;
  for (std::size_t k = 0; k < x.size(); ++k) {
    const CubicStencil at(locator.locate(x[k], y[k]));
    velocity_x[k] = between ? (1 - share) * at(start_.x) + share * at(end_.x) : at(nearest.x);
    velocity_y[k] = between ? (1 - share) * at(start_.y) + share * at(end_.y) : at(nearest.y);
  }
}

}  // namespace zflow::coupling
