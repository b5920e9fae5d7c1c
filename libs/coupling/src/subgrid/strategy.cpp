#include "stencil.hpp"
#include "zflow/coupling/strategies.hpp"

namespace zflow::coupling {
namespace {

class Subgrid final : public Strategy {
 public:
  void advance(Flow& flow, double time, double dt) override {
    flow.gas.step(time, dt);
    gasdyn::Fields fields(flow.gas.grid());
    flow.gas.read(fields);
    const Locator locator(flow.gas.grid());
    for (std::size_t k = 0; k < flow.curve.size(); ++k) {
      const CubicStencil at(locator.locate(flow.curve.x[k], flow.curve.y[k]));
      flow.curve.x[k] += dt * at(fields.velocity_x);
      flow.curve.y[k] += dt * at(fields.velocity_y);
    }
  }
};

}  // namespace

std::unique_ptr<Strategy> make_subgrid() { return std::make_unique<Subgrid>(); }

}  // namespace zflow::coupling
