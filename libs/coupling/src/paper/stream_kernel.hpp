#pragma once

#include "paper/stream_sums.hpp"
#include "zflow/interface/velocity_sum.hpp"

namespace zflow::coupling {

/// The potential whose perpendicular gradient is the given periodic kernel.
StreamKernel make_stream_kernel(const interface::Kernel& kernel);

/// k times the distance from the sheet beyond which the far series is good to about 1e-8.
double far_distance(const StreamKernel& kernel);

}  // namespace zflow::coupling
