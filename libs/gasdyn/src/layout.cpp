#include "layout.hpp"

namespace zflow::gasdyn {

Work::Work(const Layout& layout, const GasOptions& options, bool added_flow, int rows) {
  const auto store = [this](int first, int last, bool needed) {
    for (int quantity = first; quantity <= last; ++quantity) stored_[quantity] = needed;
  };
  store(density, fraction, true);
  store(carried_x, enthalpy, options.scheme == Scheme::paper);
  store(own_x, own_y, added_flow);
  store(shock_indicator, shock_indicator, layout.shock_indicators > 0);
  store(contact_indicator, tangent_y, layout.contact_indicators > 0);
  store(troubled, troubled, options.scheme == Scheme::robust);

  // The gap between two quantities holds the right margin of one and the left of the next.
  constexpr std::ptrdiff_t gap = 8;
  for (int quantity = 0; quantity < quantity_count; ++quantity) {
    offset_[quantity] = row_step_;
    if (stored_[quantity]) row_step_ += layout.stride + gap;
  }
  if (!added_flow) {
    offset_[own_x] = offset_[velocity_x];
    offset_[own_y] = offset_[velocity_y];
  }

  // Lanes past the margin compute on ones, and are thrown away.
  values_.assign(row_step_ * (rows + 2 * Field::margin) + 4 * gap, 1.0);
  origin_ = values_.data() + 2 * gap + Field::margin * row_step_;
}

}  // namespace zflow::gasdyn
