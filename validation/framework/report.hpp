#pragma once

#include <string>

#include "framework/outcome.hpp"

namespace zflow::validation {

/// One self-contained page: a summary, then each experiment's checks, tables and figures.
std::string report_html(const Report& report);

/// The count of each verdict, as "Checks: 40; pass: 38; fail: 2".
std::string tally(const Report& report);

}  // namespace zflow::validation
