#pragma once

#include "direct_sum.hpp"
#include "fast_plan.hpp"

namespace zflow::interface {

/// A kernel-independent fast multipole method: Chebyshev proxies on each cluster, and a dual
/// traversal of the tree. All its interactions are the direct sum's own pair kernels, so periodic
/// images need no sum of their own. The order of additions does not depend on the thread count.
class FastSum {
 public:
  /// `targets` may be `sources`. `tolerance` bounds the error, relative to the largest velocity.
  void at(const PairLaw& law, const Vortices& sources, Vortices& targets, double tolerance);

 private:
  double sampled_speed(const PairLaw& law, const Vortices& sources, const Vortices& targets);
  void gather(const PairLaw& law, std::size_t index);
  void meet(const PairLaw& law, const Meeting& meeting);
  void spread(std::size_t index, Vortices& targets);

  ClusterTree tree_;
  FastPlan plan_;
  Particles particles_;
  Turns turns_;
  DirectSum direct_;
  Vortices samples_;
};

}  // namespace zflow::interface
