#pragma once

#include "framework/study.hpp"

namespace zflow::validation {

/// Runs an experiment in a process of its own, so that even a crash becomes an outcome. One that
/// throws keeps what it had found, and one that checks nothing fails. OpenMP's threads do not
/// survive a fork, so the caller must not have run a solver itself.
Outcome run_experiment(const NamedExperiment& experiment, const Setup& setup);

}  // namespace zflow::validation
