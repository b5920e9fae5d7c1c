#include "default_runs.hpp"
#include "paper_runs.hpp"

namespace zflow::validation {
namespace {

struct Problem {
  const char* name;
  /// Cells across the fine run.
  int fine_nx;
  /// Whether it was among the problems on which the strategy's constants were chosen.
  bool seen;
  std::optional<Shortfall> miss{};
};

std::vector<Problem> problems() {
  return {{"rti_low_atwood", 128, true},
          {"rti_high_atwood", 128, true},
          {"rti_two_modes", 128, true},
          {"rti_reversing_gravity", 128, true},
          {"rmi_mach3", 128, true},
          {"rmi_heavy_to_light", 128, true},
          {"rmi_reshock", 128, true,
           target_missed(0.12, 0.01,
                         "The run ends just after the interface has turned inside out, when its "
                         "height is only six cells. The fine run has a narrow jet at the tip, "
                         "which the default grid cannot hold.")},
          {"rti_random_modes", 256, true},
          {"rmi_from_below", 128, true},
          {"khi_stratified", 128, true,
           target_missed(0.16, 0.02,
                         "A sharp shear layer rolls up first at the shortest wavelength that a "
                         "solver resolves, so the two runs form different eddies.")},
          {"rmi_two_modes", 128, false},
          {"rti_pulse", 128, false},
          {"rti_leaning", 128, false}};
}

void perform(Study& study) {
  Rows rows{{"Problem", "Used to choose the constants", "Tip error", "Of the grid alone",
             "Shape error", "Of the grid alone", "Seconds"}};
  std::vector<output::Plot> overlays;
  for (const Problem& problem : problems()) {
    const auto defaults = study.scenario(problem.name);
    const Reference fine =
        study.full()
            ? run(defaults.with({"model=euler", set("grid.nx", problem.fine_nx)})).as_reference()
            : study.reference(std::string("euler/") + problem.name);
    const Run coupled = run(defaults), alone = run(euler_on_grid_of(defaults));
    const double error = tip_error(coupled, fine);
    study.check({std::string("Tip error, ") + problem.name, error, at_most(0.08),
                 "the project's target for its hardest reference problem", Unit::percent,
                 problem.miss});
    rows.push_back({problem.name, problem.seen ? "yes" : "no", share_text(error),
                    share_text(tip_error(alone, fine)), share_text(shape_error(coupled, fine)),
                    share_text(shape_error(alone, fine)), output::rounded(coupled.seconds, 2)});
    overlays.push_back(narrow(overlay(problem.name, {{"subgrid", coupled}}, &fine)));
  }
  study.table(rows);
  study.note(study.full()
                 ? "The fine runs were made for this report."
                 : "The fine runs are read from validation/data/euler; --full makes them anew.");
  study.figures(overlays);
}

}  // namespace

Experiment other_problems() {
  return {"Other problems",
          "The default coupling on scenarios that give physics alone, against the model euler on a "
          "grid about five times as fine.",
          perform};
}

}  // namespace zflow::validation
