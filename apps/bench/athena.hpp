#pragma once

#include <filesystem>
#include <string>

namespace zflow::bench {

/// Athena++'s speed on one core, in million cell-steps a second.
struct AthenaSpeed {
  double rk3_wenoz, vl2_plm;
  /// "recorded" or "timed here", for a baseline's name.
  std::string source;
};

/// As measured on the machine that validation/data/README.md names.
AthenaSpeed recorded_athena_speed();

/// Times a build of Athena++ for its problem `rt`. Throws InputError if it does not run.
void time_athena(const std::filesystem::path& program);
/// What time_athena() found, or else the recorded speed.
AthenaSpeed athena_speed();

}  // namespace zflow::bench
