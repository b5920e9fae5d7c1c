#include "zflow/coupling/interpolation.hpp"

#include "bilinear.hpp"

namespace zflow::coupling {

double interpolate_bilinear(const gasdyn::Field& field, double x, double y) {
  return BilinearStencil(Locator(field.grid()).locate(x, y))(field);
}

double interpolate_cubic(const gasdyn::Field& field, double x, double y) {
  return CubicStencil(Locator(field.grid()).locate(x, y))(field);
}

}  // namespace zflow::coupling
