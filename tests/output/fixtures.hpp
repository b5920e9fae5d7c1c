#pragma once

#include <cstdlib>
#include <filesystem>

#include "zflow/scenario/scenario.hpp"

namespace zflow::testing {

/// An empty folder that lasts as long as the test.
struct Scratch {
  std::filesystem::path folder;

  Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "zflow-output-XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    folder = name;
  }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
  }
};

inline scenario::Scenario small_problem(const std::vector<std::string>& overrides = {}) {
  return scenario::Scenario::parse(R"toml(
    domain = { width = 1, bottom = -1, top = 1 }
    fluids = { density_below = 1, density_above = 2, gravity = 1, pressure = 5 }
    interface = { shape = "0.05*cos(2*pi*x)", nodes = 16 }
    grid = { nx = 8, ny = 12 }
    time.end = 0.3
    output.every = 0.1
  )toml",
                                   {}, overrides);
}

}  // namespace zflow::testing
