#pragma once

#include <string>
#include <vector>

#include "benchmark.hpp"

namespace zflow::bench {

struct Result {
  std::string name, title;
  Figures figures;
};

/// The release, the processor and the instruction set, on one line.
std::string machine_text();
std::string table_text(const Result& result);
std::string json_text(const std::vector<Result>& results);

}  // namespace zflow::bench
