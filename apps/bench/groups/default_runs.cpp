#include "experiments/default_runs.hpp"

#include "athena.hpp"
#include "benchmark.hpp"
#include "measure.hpp"

namespace zflow::bench {
namespace {

// Athena++'s time for a tip error, on the log-log line through its recorded runs. Past their ends
// it takes the nearest run's time, which favours Athena++ where zflow is the more accurate. The
// times are scaled to its speed on this machine, if that is known.
double athena_seconds(const std::string& problem, double error) {
  const auto runs = output::read_columns(validation::find_root() / "validation/data" /
                                         (problem + ".athena_cost.csv"));
  std::vector<double> accuracy, cost;
  for (const double value : runs.at("final_tip_error")) accuracy.push_back(-std::log(value));
  for (const double value : runs.at("seconds")) cost.push_back(std::log(value));
  return std::exp(output::value_at(accuracy, cost, -std::log(error))) *
         recorded_athena_speed().vl2_plm / athena_speed().vl2_plm;
}

Figures measure() {
  validation::Outcome unused;
  const validation::Study study({validation::find_root()}, unused);
  Figures figures;
  for (const std::string problem : {"rti_almgren", "rmi_nourgaliev"}) {
    const auto scenario = validation::on_defaults(study, problem);
    validation::Run run;
    const double seconds = best_seconds({[&] { run = validation::run(scenario); }}).front();
    const double error = validation::tip_error(run, study.reference(problem));
    figures.push_back({problem + ", tip error " + output::percent(error), "s", seconds,
                       "Athena++ VL2, PLM (" + athena_speed().source + ")",
                       athena_seconds(problem, error), Ratio::speed_up, at_least(10)});
  }
  // The validation compares the two errors at this ratio of work.
  for (const validation::ReferenceProblem& problem : validation::reference_problems) {
    const auto coupled = validation::on_defaults(study, problem.name);
    const auto alone = validation::euler_on_grid_of(coupled);
    const auto seconds =
        best_seconds({[&] { validation::run(coupled); }, [&] { validation::run(alone); }});
    figures.push_back({std::string(problem.name) + ", the sheet's cost", "s", seconds[0],
                       "euler on the same grid", seconds[1], Ratio::multiple, at_most(1.6)});
  }
  return figures;
}

}  // namespace

Benchmark default_runs() { return {"runs on the defaults", measure}; }

}  // namespace zflow::bench
