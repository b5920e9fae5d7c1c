#pragma once

#include <vector>

#include "framework/study.hpp"

namespace zflow::validation {

/// Those that CMakeLists.txt lists, in its order.
std::vector<NamedExperiment> all_experiments();

}  // namespace zflow::validation
