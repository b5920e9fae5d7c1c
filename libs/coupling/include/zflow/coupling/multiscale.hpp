#pragma once

#include <memory>

#include "zflow/coupling/strategy.hpp"

namespace zflow::coupling {

/// A flow, and the strategy that advances it.
class Multiscale {
 public:
  /// Throws InputError if the curve and the grid do not fit each other.
  Multiscale(Flow flow, std::unique_ptr<Strategy> strategy);

  const Flow& flow() const { return *flow_; }

  double stable_step(double time) { return strategy_->stable_step(*flow_, time); }
  /// Throws Breakdown if the solution fails, or if the curve reaches an end of the domain.
  void step(double time, double dt);

  void save(SavedState& saved) const;
  void restore(const SavedState& saved);

 private:
  std::unique_ptr<Flow> flow_;
  std::unique_ptr<Strategy> strategy_;
};

}  // namespace zflow::coupling
