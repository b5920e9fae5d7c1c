#pragma once

#include <functional>

namespace zflow {

/// The downward acceleration as a function of time.
using Gravity = std::function<double(double time)>;

inline Gravity constant_gravity(double acceleration) {
  return [acceleration](double /*time*/) { return acceleration; };
}

}  // namespace zflow
