#include "default_runs.hpp"
#include "paper_runs.hpp"

namespace zflow::validation {
namespace {

void examine(Study& study, const ReferenceProblem& problem) {
  const std::string title = problem.title;
  const Reference reference = study.reference(problem.name);
  const auto defaults = on_defaults(study, problem.name);
  const Run paper_grid = run(study.scenario(problem.name, {"coupling.strategy=subgrid"}));
  const Run standard = run(defaults), twice = run(defaults.with({"resolution=2"}));
  const Run four_times = study.full() ? run(defaults.with({"resolution=4"})) : Run{};

  // The looser target is for the defaults alone.
  if (problem.target <= 0.03) {
    study.check({title + ": tip error on the paper's grid", tip_error(paper_grid, reference),
                 at_most(problem.target), athena_target, Unit::percent});
  }
  study.check({title + ": tip error on the defaults", tip_error(standard, reference),
               at_most(problem.target), athena_target, Unit::percent});
  const auto check_refined = [&](int resolution, const Run& finer, const Run& coarser) {
    study.check({title + ": tip error at resolution " + std::to_string(resolution),
                 tip_error(finer, reference),
                 at_most(std::max(tip_error(coarser, reference), problem.uncertainty)),
                 "the error at half the resolution, or the reference's uncertainty",
                 Unit::percent});
  };
  check_refined(2, twice, standard);
  if (study.full()) check_refined(4, four_times, twice);
  study.check({title + ": mean distance to the final contour, on the defaults",
               shape_error(standard, reference), at_most(problem.target),
               "project target: as close as the tips", Unit::percent});

  std::vector<LabelledRun> runs{
      {"the paper's grid", paper_grid}, {"defaults", standard}, {"resolution 2", twice}};
  if (study.full()) runs.push_back({"resolution 4", four_times});
  study.heading(title);
  study.table(error_table(runs, reference));
  study.figures({narrow(overlay("On the defaults", {runs[1]}, &reference)),
                 narrow(overlay("Refined", {runs.back()}, &reference)),
                 tips_plot("Tips", runs, &reference)});
}

void perform(Study& study) {
  for (const ReferenceProblem& problem : reference_problems) examine(study, problem);
}

}  // namespace

Experiment subgrid() {
  return {
      "The default coupling against the references",
      "The strategy subgrid on the paper's four problems, with one set of defaults for all, and "
      "refined by the key resolution.",
      perform};
}

}  // namespace zflow::validation
