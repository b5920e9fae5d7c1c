// cmake --preset fuzz && cmake --build --preset fuzz
// build-fuzz/tests/scenario/fuzz_text -max_total_time=60 NEW_FOLDER scenarios
#include <cstddef>
#include <cstdint>

#include "read_anything.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  zflow::testing::read_anything(std::string(data, data + size));
  return 0;
}
