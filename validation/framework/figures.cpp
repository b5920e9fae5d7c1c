#include "framework/figures.hpp"

#include <cmath>

namespace zflow::validation {
namespace {

output::Series as_reference(output::Series series) {
  series.line = output::Line::dashed;
  series.colour = output::colour::black;
  return series;
}

// Both tips in one series, so that they share a colour and a label.
output::Series tips_series(std::string label, const output::Tips& tips) {
  output::Series series{.label = std::move(label), .x = tips.time, .y = tips.y_max};
  series.x.push_back(std::nan(""));
  series.y.push_back(std::nan(""));
  series.x.insert(series.x.end(), tips.time.begin(), tips.time.end());
  series.y.insert(series.y.end(), tips.y_min.begin(), tips.y_min.end());
  return series;
}

}  // namespace

output::Plot plane_plot(std::string title, std::vector<output::Series> curves) {
  return {.title = std::move(title),
          .x = {.label = "x"},
          .y = {.label = "y"},
          .series = std::move(curves),
          .equal_aspect = true,
          .width = 360,
          .height = 400};
}

output::Series interface_series(std::string label, const scenario::Snapshot& snapshot) {
  Outline line = outline(snapshot);
  return {.label = std::move(label), .x = std::move(line.x), .y = std::move(line.y)};
}

output::Plot overlay(std::string title, const std::vector<LabelledRun>& runs,
                     const Reference* reference) {
  std::vector<output::Series> curves;
  curves.reserve(runs.size() + 1);
  for (const auto& [label, run] : runs) curves.push_back(interface_series(label, run.last()));
  if (reference != nullptr) {
    curves.push_back(
        as_reference({.label = "reference", .x = reference->outline.x, .y = reference->outline.y}));
  }
  return plane_plot(std::move(title), std::move(curves));
}

output::Plot tips_plot(std::string title, const std::vector<LabelledRun>& runs,
                       const Reference* reference) {
  output::Plot plot{.title = std::move(title),
                    .x = {.label = "t"},
                    .y = {.label = "highest and lowest point"},
                    .width = 380,
                    .height = 400};
  for (const auto& [label, run] : runs) plot.series.push_back(tips_series(label, run.tips()));
  if (reference != nullptr) {
    plot.series.push_back(as_reference(tips_series("reference", reference->tips)));
  }
  return plot;
}

}  // namespace zflow::validation
