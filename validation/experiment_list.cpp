#include "experiment_list.hpp"

namespace zflow::validation {

#define ZFLOW_EXPERIMENT(name) Experiment name();
#include "experiment_list.inc"
#undef ZFLOW_EXPERIMENT

std::vector<NamedExperiment> all_experiments() {
  return {
#define ZFLOW_EXPERIMENT(name) {#name, name()},
#include "experiment_list.inc"
#undef ZFLOW_EXPERIMENT
  };
}

}  // namespace zflow::validation
