#pragma once

#include "commands.hpp"
#include "zflow/output/run_folder.hpp"

namespace zflow::app {

/// What run and resume share: solves into the folder, showing progress and then the outcome.
/// `repeat` is the scenario at another resolution, for an error estimate.
Exit solve(const Arguments& arguments, const scenario::Scenario& scenario,
           const std::filesystem::path& folder, output::Existing existing,
           const std::optional<scenario::Scenario>& repeat = std::nullopt);

}  // namespace zflow::app
