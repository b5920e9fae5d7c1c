#include "zflow/coupling/multiscale.hpp"

#include <cmath>

#include "zflow/core/errors.hpp"

namespace zflow::coupling {
namespace {

void check_fit(const Flow& flow) {
  const gasdyn::Grid& grid = flow.gas.grid();
  const interface::Curve& curve = flow.curve;
  if (curve.size() < 4 || curve.size() % 2 != 0 || curve.y.size() != curve.size() ||
      curve.vorticity.size() != curve.size()) {
    throw InputError("the curve needs an even number of nodes, at least 4, in x, y and vorticity");
  }
  if (!(std::abs(curve.period - grid.width) <= 1e-12 * grid.width)) {
    throw InputError("the curve's period must be the grid's width");
  }
  if (curve.mirror != grid.mirror) {
    throw InputError("the curve and the grid must both be mirrored, or neither");
  }
  if (!(flow.density_below > 0 && flow.density_above > 0 && flow.thickness >= 0)) {
    throw InputError("the fluids' densities must be positive, and the thickness not negative");
  }
  for (std::size_t k = 0; k < curve.size(); ++k) {
    if (!(curve.y[k] > grid.bottom && curve.y[k] < grid.top) ||
        !std::isfinite(curve.x[k] + curve.vorticity[k])) {
      throw InputError("the curve must be finite, and between the grid's bottom and top");
    }
  }
}

// The flow slows towards a wall, so a node might creep for ever without touching it. Past the last
// cell centre the grid no longer tells where it is going.
void check_curve(const Flow& flow, double time) {
  const gasdyn::Grid& grid = flow.gas.grid();
  const interface::Curve& curve = flow.curve;
  const double lowest = grid.y(0), highest = grid.y(grid.ny - 1);
  for (std::size_t k = 0; k < curve.size(); ++k) {
    const double x = curve.x[k], y = curve.y[k];
    if (!std::isfinite(x + y + curve.vorticity[k])) {
      throw Breakdown(time, x, y, "the sheet's position or vorticity is not finite",
                      "Try a shorter step or a larger blob size.");
    }
    if (y < lowest || y > highest) {
      throw Breakdown(time, x, y,
                      std::string("the interface has reached the ") +
                          (y < lowest ? "bottom" : "top") + " of the domain",
                      "Try a taller domain or an earlier end.");
    }
  }
}

}  // namespace

Multiscale::Multiscale(Flow flow, std::unique_ptr<Strategy> strategy)
    : flow_(std::make_unique<Flow>(std::move(flow))), strategy_(std::move(strategy)) {
  if (!strategy_) throw InputError("a multiscale run needs a strategy");
  check_fit(*flow_);
  strategy_->start(*flow_);
}

void Multiscale::step(double time, double dt) {
  strategy_->advance(*flow_, time, dt);
  check_curve(*flow_, time + dt);
}

void Multiscale::save(SavedState& saved) const {
  flow_->gas.save(saved);
  saved["curve.x"] = flow_->curve.x;
  saved["curve.y"] = flow_->curve.y;
  saved["curve.vorticity"] = flow_->curve.vorticity;
  strategy_->save(saved);
}

void Multiscale::restore(const SavedState& saved) {
  flow_->gas.restore(saved);
  interface::Curve& curve = flow_->curve;
  curve.x = saved_array(saved, "curve.x");
  curve.y = saved_array(saved, "curve.y", curve.size());
  curve.vorticity = saved_array(saved, "curve.vorticity", curve.size());
  strategy_->restore(saved);
}

}  // namespace zflow::coupling
