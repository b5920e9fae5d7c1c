#pragma once

#include <boost/test/unit_test.hpp>

#include "zflow/core/machine.hpp"

namespace zflow::testing {

/// Runs `check` once on each instruction set that this machine has.
template <class Check>
void on_each_simd_target(Check check) {
  for (const auto& target : simd_targets()) {
    use_simd_target(target);
    BOOST_TEST_CONTEXT("SIMD target " << target) { check(); }
  }
  use_simd_target(simd_targets().front());
}

}  // namespace zflow::testing
