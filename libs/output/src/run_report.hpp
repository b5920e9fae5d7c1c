#pragma once

#include "film.hpp"
#include "output/summary.hpp"
#include "zflow/scenario/scenario.hpp"

namespace zflow::output {

/// The text of a run's report.html.
std::string run_report(const scenario::Scenario& scenario, const Summary& summary,
                       const Columns& history, const Film& film);

}  // namespace zflow::output
