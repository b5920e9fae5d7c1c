#include <algorithm>
#include <array>

#include "paper_runs.hpp"
#include "zflow/interface/diagnostics.hpp"

namespace zflow::validation {
namespace {

constexpr std::array kernels{"krasny", "gaussian1", "gaussian3"};

struct Case {
  int nodes;
  double delta;
};

/// The bubble's rise, the spike's fall, and the spiral's centre and radius.
using Measures = std::array<double, 4>;
constexpr std::array measure_names{"Bubble's rise", "Spike's fall", "Spiral's centre",
                                   "Spiral's radius"};

Measures measure(const Reference& solution) {
  interface::Curve right {
    .period = 0.5, .x = {}, .y = {}, .vorticity = {}
  };
  for (std::size_t k = 0; k < solution.outline.x.size(); ++k) {
    if (std::isnan(solution.outline.x[k])) break;
    right.x.push_back(solution.outline.x[k]);
    right.y.push_back(solution.outline.y[k]);
  }
  right.vorticity.resize(right.size());
  const auto spiral =
      interface::spiral(right, 0.4125, 0, 0.25).value_or(interface::Spiral{NAN, NAN});
  return {solution.tips.y_max.back() - 0.5, 0.5 - solution.tips.y_min.back(), spiral.centre,
          spiral.radius};
}

Measures solve(Study& study, std::size_t kernel, Case at) {
  const Run solved = run(study.scenario(
      "rti_almgren", {std::string("interface.kernel=") + kernels.at(kernel),
                      set("interface.nodes", at.nodes), set("interface.delta", at.delta)}));
  return measure(solved.as_reference());
}

void follow_limit(Study& study, const std::string& limit, const std::vector<Case>& cases) {
  const Measures exact = measure(study.reference("rti_almgren"));
  std::vector<double> deltas(cases.size());
  std::ranges::transform(cases, deltas.begin(), &Case::delta);
  std::vector<output::Plot> plots;
  for (std::size_t m = 0; m < exact.size(); ++m) {
    plots.push_back({.title = measure_names.at(m), .x = {"δ"}, .width = 520, .height = 240});
    for (const char* kernel : kernels) {
      plots[m].series.push_back({.label = kernel, .x = deltas, .markers = true});
    }
    plots[m].series.push_back({"reference", deltas, std::vector(cases.size(), exact.at(m)),
                               output::Line::dashed, false, output::colour::black});
  }
  for (std::size_t kernel = 0; kernel < kernels.size(); ++kernel) {
    for (const Case& at : cases) {
      const Measures found = solve(study, kernel, at);
      for (std::size_t m = 0; m < found.size(); ++m) {
        plots[m].series[kernel].y.push_back(found.at(m));
      }
    }
  }
  // The least and the greatest of the kernels' values at the smallest δ; NaN if one is missing.
  const auto range = [&](std::size_t m) {
    std::array<double, kernels.size()> last{};
    for (std::size_t k = 0; k < last.size(); ++k) last.at(k) = plots[m].series[k].y.back();
    const bool missing = std::isnan(last[0] + last[1] + last[2]);
    return missing ? std::ranges::minmax_result<double>{NAN, NAN} : std::ranges::minmax(last);
  };
  for (const std::size_t tip : {0, 1}) {
    study.check({limit + ". " + measure_names.at(tip) + ": spread of the kernels",
                 (range(tip).max - range(tip).min) / (exact[0] + exact[1]), at_most(0.05),
                 "the paper: the three agree reasonably", Unit::percent});
  }
  const auto spiral_check = [&](std::size_t m) {
    return Check{limit + ". " + measure_names.at(m) + ": the worst kernel's error",
                 std::max(range(m).max - exact.at(m), exact.at(m) - range(m).min),
                 at_most(0.5 / 32), "the paper: good agreement; half a cell is allowed"};
  };
  study.check(spiral_check(2));
  Check radius = spiral_check(3);
  radius.shortfall = differs_from_paper(
      0.018, 0.005,
      "The Gaussian kernels smooth least and grow fastest, so their spirals sit lower than the "
      "reference's, and the fixed line that measures them passes above their widest part.");
  study.check(radius);
  study.heading(limit);
  study.figures(plots);
}

void perform(Study& study) {
  const auto scaled = [](int nodes) {
    const double spacing = 0.5 / nodes;
    return Case{nodes, std::sqrt(-spacing * std::log(spacing))};
  };
  std::vector<Case> fixed{{128, 0.2}, {128, 0.1}}, growing{scaled(32), scaled(64), scaled(128)};
  if (study.full()) {
    fixed = {{128, 0.4}, {128, 0.3}, {128, 0.2}, {128, 0.15}, {128, 0.1}};
    growing.push_back(scaled(256));
  }
  follow_limit(study, "δ → 0 at N = 128", fixed);
  follow_limit(study, "δ → 0 as N grows", growing);
  study.note(

      "As N grows, δ follows the paper's scaling with δ̃ = 1. The spiral is measured where the "
      "interface crosses y = 0.4125. The checks are made at the smallest δ.");
}

}  // namespace

Experiment almgren_kernels() {
  return {"Almgren's test with three kernels",
          "The paper's Rayleigh-Taylor algorithm on 16 × 32 cells, as the blob size δ shrinks.",
          perform};
}

}  // namespace zflow::validation
