#pragma once

#include <vector>

#include "zflow/gasdyn/field.hpp"

namespace zflow::gasdyn {

struct Polyline {
  std::vector<double> x, y;
};

/// Where a field with filled margins equals `level`, over the whole width, with higher values on
/// the left hand. The longest piece that crosses the width comes first. It starts at x = −width/2
/// and stops before repeating that point; it may pass beyond the sides. Closed pieces repeat their
/// first point.
std::vector<Polyline> contour(const Field& field, double level);

}  // namespace zflow::gasdyn
