#include "default_runs.hpp"
#include "paper_runs.hpp"

namespace zflow::validation {
namespace {

void perform(Study& study) {
  const Reference fine = study.reference("euler/rti_liska_wendroff_diffuse");
  const auto defaults =
      on_defaults(study, "rti_liska_wendroff").with({"interface.thickness=0.004"});
  const Run standard = run(defaults), twice = run(defaults.with({"resolution=2"}));
  const Run four_times = study.full() ? run(defaults.with({"resolution=4"})) : Run{};
  const Run alone = run(euler_on_grid_of(defaults, with_more_work));

  std::vector<LabelledRun> runs{
      {"euler, with 1.6 times the work", alone}, {"defaults", standard}, {"resolution 2", twice}};
  if (study.full()) runs.push_back({"resolution 4", four_times});
  for (std::size_t k = 1; k < runs.size(); ++k) {
    const auto& [label, finer] = runs[k];
    const auto& [earlier_label, coarser] = runs[k - 1];
    study.check({"Tip error: " + label, tip_error(finer, fine), at_most(tip_error(coarser, fine)),
                 "the error of: " + earlier_label, Unit::percent});
  }
  study.table(error_table(runs, fine));
  study.figures({narrow(overlay("On the defaults", {runs[1]}, &fine)),
                 narrow(overlay("Refined", {runs.back()}, &fine)), tips_plot("Tips", runs, &fine)});
}

}  // namespace

Experiment diffuse_layer() {
  return {"Convergence on a diffuse layer",
          "Liska and Wendroff's sharp interface breaks up on any fine grid, so it has no limit to "
          "converge to. With a thickness of 1.2% of the width it has one. The reference is the "
          "model euler with 256 cells across.",
          perform};
}

}  // namespace zflow::validation
