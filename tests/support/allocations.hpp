#pragma once

namespace zflow::testing {

/// How often this program has called operator new.
long allocations();

}  // namespace zflow::testing
