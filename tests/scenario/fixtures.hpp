#pragma once

#include <unistd.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <numbers>
#include <string>
#include <vector>

#include "zflow/core/errors.hpp"
#include "zflow/scenario/simulation.hpp"

namespace zflow::testing {

using scenario::Scenario;
using scenario::Simulation;
using scenario::Snapshot;
using Words = std::vector<std::string>;
using std::numbers::pi;

/// Physics alone. The tests of messages count on its line numbers.
inline const std::string layers = R"toml([domain]
width = 1
bottom = -1
top = 1
[fluids]
density_below = 1
density_above = 3
gravity = 1
pressure = 10
[time]
end = 0.2
[interface]
shape = "0.05*cos(2*pi*x)"
)toml";

inline const Words solvers = {"model=sheet", "model=euler", "coupling.strategy=subgrid",
                              "coupling.strategy=paper-rti", "coupling.strategy=paper-rmi"};

inline Scenario layered(const Words& overrides = {}) {
  return Scenario::parse(layers, {}, overrides);
}

inline Snapshot initial(const Scenario& scenario) { return Simulation(scenario).snapshot(); }

inline Snapshot final(const Scenario& scenario) {
  Simulation simulation(scenario);
  simulation.run();
  return simulation.snapshot();
}

inline std::vector<double> named(const std::vector<scenario::NamedArray>& arrays,
                                 const std::string& name) {
  const auto found = std::ranges::find(arrays, name, &scenario::NamedArray::name);
  if (found == arrays.end()) throw std::out_of_range("no array " + name);
  return found->values;
}

/// Every number in a snapshot.
inline std::vector<double> numbers(const Snapshot& snapshot) {
  std::vector<double> all = {snapshot.time};
  for (const auto& diagnostic : snapshot.diagnostics) all.push_back(diagnostic.second);
  for (const auto* arrays : {&snapshot.curve, &snapshot.fields}) {
    for (const auto& array : *arrays)
      all.insert(all.end(), array.values.begin(), array.values.end());
  }
  return all;
}

inline double largest_difference(const std::vector<double>& a, const std::vector<double>& b) {
  double largest = a.size() == b.size() ? 0 : HUGE_VAL;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    if (!(std::abs(a[i] - b[i]) <= largest)) largest = std::abs(a[i] - b[i]);
  }
  return largest;
}

/// Checks that `action` throws an Error whose message holds all the `parts`.
template <class Error = InputError, class Action>
void check_refused(const Action& action, const Words& parts) {
  std::string message = "no error";
  try {
    action();
  } catch (const Error& error) {
    message = error.what();
  }
  for (const std::string& part : parts) {
    BOOST_TEST(message.find(part) != std::string::npos, "'" << part << "' not in: " << message);
  }
}

/// A folder that lasts for one test.
struct Scratch {
  Scratch() { std::filesystem::create_directories(folder); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
  }
  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::ofstream(folder / name, std::ios::binary) << bytes;
    return folder / name;
  }
  std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("zflow-scenario-" + std::to_string(getpid()));
};

/// Latin-1 text as UTF-16, without a byte-order mark.
inline std::string utf16(const std::string& text, bool big_endian = false) {
  std::string bytes;
  for (const char letter : text)
    bytes += big_endian ? std::string{0, letter} : std::string{letter, 0};
  return bytes;
}

}  // namespace zflow::testing
