#include "zflow/core/machine.hpp"

#include <hwy/targets.h>
#include <omp.h>

#include "zflow/core/errors.hpp"

namespace zflow {
namespace {

// Read once: choosing a target hides the others from Highway's own query.
const std::vector<int64_t>& available_targets() {
  static const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

}  // namespace

std::string version() { return ZFLOW_VERSION; }

int thread_count() { return omp_get_max_threads(); }

void set_thread_count(int count) {
  if (count < 1) throw InputError("the thread count must be at least 1");
  omp_set_num_threads(count);
}

std::vector<std::string> simd_targets() {
  std::vector<std::string> names;
  for (const int64_t target : available_targets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_simd_target(const std::string& name) {
  for (const int64_t target : available_targets()) {
    if (name == hwy::TargetName(target)) {
      hwy::SetSupportedTargetsForTest(target);
      return;
    }
  }
  throw InputError("this machine has no SIMD target '" + name + "'");
}

}  // namespace zflow
