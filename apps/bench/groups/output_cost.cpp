#include <unistd.h>

#include "benchmark.hpp"
#include "measure.hpp"
#include "zflow/output/run_folder.hpp"

namespace zflow::bench {
namespace {

// A single-mode Rayleigh-Taylor problem with 26 outputs on 24 × 48 cells.
constexpr const char* typical_job = R"toml(
  domain = { width = 0.5, bottom = 0, top = 1 }
  fluids = { density_below = 1, density_above = 2, gravity = 1, pressure = 4.5 }
  interface = { shape = "0.5 - 0.01*cos(4*pi*x)", thickness = 0.005 }
  grid = { nx = 24, ny = 48 }
  time.end = 2.5
  output.every = 0.1
)toml";

Figures measure_output() {
  const auto job = scenario::Scenario::parse(typical_job);
  const auto folder =
      std::filesystem::temp_directory_path() / ("zflow-bench-" + std::to_string(::getpid()));
  int count = 0;
  const Work written = [&] {
    scenario::Simulation simulation(job);
    output::RunFolder(folder / std::to_string(++count), simulation).run();
  };
  const auto seconds = best_seconds({written, [&] { scenario::Simulation(job).run(); }});
  std::filesystem::remove_all(folder);
  return {{"26 outputs of 24 x 48 cells", "s", seconds[0] - seconds[1], "the allowance", 0.1,
           Ratio::multiple, at_most(1)}};
}

}  // namespace

Benchmark output_cost() { return {"a run's default output", measure_output}; }

}  // namespace zflow::bench
