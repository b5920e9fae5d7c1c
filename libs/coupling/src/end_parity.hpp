#pragma once

#include "zflow/gasdyn/field.hpp"

namespace zflow::coupling {

/// How the vertical velocity continues beyond an end of the domain.
inline gasdyn::Parity normal_parity(gasdyn::Boundary end) {
  return end == gasdyn::Boundary::wall ? gasdyn::Parity::odd : gasdyn::Parity::even;
}

}  // namespace zflow::coupling
