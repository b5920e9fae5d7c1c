#pragma once

#include "zflow/scenario/simulation.hpp"

namespace zflow::app {

/// Makes a write past the limit on file size fail with an error, rather than end the process.
void report_failed_writes();

/// While one exists, SIGINT, SIGTERM and SIGHUP pause the runs that it observes, after their step.
class StopOnSignal : public scenario::Observer {
 public:
  StopOnSignal();
  ~StopOnSignal() override;

  static bool requested();
  bool on_step(const scenario::Simulation& /*simulation*/) override { return !requested(); }
};

}  // namespace zflow::app
