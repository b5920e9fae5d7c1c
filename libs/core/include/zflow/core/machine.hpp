#pragma once

#include <string>
#include <vector>

namespace zflow {

/// The release of the libraries, as "major.minor.patch".
std::string version();

/// Threads that large problems use, for solvers stepped by the calling thread. Results do not
/// depend on it.
int thread_count();
void set_thread_count(int count);

/// The instruction sets that the kernels can use on this machine, best first.
std::vector<std::string> simd_targets();

/// Makes all kernels use one of simd_targets(); the best is used otherwise. Results differ in
/// round-off between targets. Do not call it while a solver is stepping.
void use_simd_target(const std::string& name);

}  // namespace zflow
