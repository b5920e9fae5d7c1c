#include "zflow/coupling/interpolation.hpp"

#include "stencil.hpp"

namespace zflow::coupling {

double interpolate_bilinear(const gasdyn::Field& field, double x, double y) {
  const Place place = Locator(field.grid()).locate(x, y);
  const auto along_row = [&](int row) {
    return std::lerp(field(place.column, row), field(place.column + 1, row), place.right);
  };
  return place.sign(field) * std::lerp(along_row(place.row), along_row(place.row + 1), place.up);
}

double interpolate_cubic(const gasdyn::Field& field, double x, double y) {
  return CubicStencil(Locator(field.grid()).locate(x, y))(field);
}

}  // namespace zflow::coupling
