#include "benchmark.hpp"
#include "experiments/fine_runs.hpp"
#include "measure.hpp"
#include "zflow/scenario/simulation.hpp"

namespace zflow::bench {
namespace {

class PauseEachStep final : public scenario::Observer {
  bool on_step(const scenario::Simulation& /*simulation*/) override { return false; }
};

// The four fine runs take a quarter of an hour, so this times single steps, and counts the steps on
// a coarse grid. `zflow-validate fine_grid --full` times them whole.
Figures measure() {
  validation::Outcome unused;
  const validation::Study study({validation::find_root()}, unused);
  Figures figures;
  for (const validation::FineRun& problem : validation::fine_runs) {
    constexpr int counting_nx = 20;
    const auto steps =
        validation::run(fine_scenario(study, problem, counting_nx, problem.cfl)).steps;
    const double fine_steps = static_cast<double>(steps) * problem.nx / counting_nx;
    scenario::Simulation fine(fine_scenario(study, problem, problem.nx, problem.cfl));
    PauseEachStep pause;
    const auto coupled = study.scenario(problem.name);
    const auto seconds = best_seconds(
        {[&] { scenario::Simulation(coupled).run(); }, [&] { fine.run({&pause}); }}, 5);
    figures.push_back({std::string(problem.name) +
                           " (the paper: " + output::rounded(problem.paper_speed_up) + "x)",
                       "s", seconds[0], "its fine grid", fine_steps * seconds[1], Ratio::speed_up,
                       at_least(100)});
  }
  return figures;
}

}  // namespace

Benchmark paper_runs() { return {"the paper's multiscale runs", measure}; }

}  // namespace zflow::bench
