#pragma once

#include <memory>

#include "zflow/coupling/strategy.hpp"

namespace zflow::coupling {

/// The default: the grid carries the whole flow, and the sheet adds what the grid cannot see.
/// The gas must start with the whole velocity, that of any initial vorticity included. Of the
/// sheet's options it reads the Atwood number, gravity, δ and the refinement.
std::unique_ptr<Strategy> make_subgrid();

/// Ramani and Shkoller's algorithm for the Rayleigh-Taylor instability.
std::unique_ptr<Strategy> make_paper_rti();

struct PaperRmiOptions {
  bool baroclinic = true;
  bool taylor_hypothesis = true;
};

/// Ramani and Shkoller's algorithm for the Richtmyer-Meshkov instability.
std::unique_ptr<Strategy> make_paper_rmi(PaperRmiOptions options = {});

}  // namespace zflow::coupling
