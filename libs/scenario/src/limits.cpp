#include "limits.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>

namespace zflow::scenario::limits {
namespace {

// The least limit of a control group and its parents. A group without one holds the word "max".
double least_limit(const std::string& mount, std::filesystem::path group, const char* file,
                   double limit) {
  for (;; group = group.parent_path()) {
    double bytes = 0;
    if (std::ifstream(mount / group.relative_path() / file) >> bytes) {
      limit = std::min(limit, bytes);
    }
    if (!group.has_relative_path()) return limit;
  }
}

}  // namespace

double memory() {
  double limit =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(line.rfind(':') + 1);
    if (line.starts_with("0::")) {
      limit = least_limit("/sys/fs/cgroup", group, "memory.max", limit);
    } else if (line.find(":memory:") != std::string::npos) {
      limit = least_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes", limit);
    }
  }
  return limit;
}

}  // namespace zflow::scenario::limits
