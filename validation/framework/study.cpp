#include "framework/study.hpp"

namespace zflow::validation {

scenario::Scenario Study::scenario(const std::string& name, const Overrides& overrides) const {
  return scenario::Scenario::load(setup_.root / "scenarios" / (name + ".toml"), overrides);
}

Reference Study::reference(const std::string& name) const {
  const auto folder = setup_.root / "validation" / "data";
  const auto half = output::read_columns(folder / (name + ".contour.csv"));
  return {output::read_tips(folder / (name + ".tips.csv")), mirrored({half.at("x"), half.at("y")})};
}

void Study::check(Check check) { outcome_.checks.push_back(std::move(check)); }

void Study::heading(std::string text) {
  outcome_.blocks.push_back({.kind = Block::Kind::heading, .text = std::move(text)});
}

void Study::note(std::string text) {
  outcome_.blocks.push_back({.kind = Block::Kind::note, .text = std::move(text)});
}

void Study::table(Rows rows) {
  outcome_.blocks.push_back({.kind = Block::Kind::table, .rows = std::move(rows)});
}

void Study::figures(const std::vector<output::Plot>& plots) {
  std::string markup;
  for (const auto& plot : plots) markup += output::figure(plot);
  outcome_.blocks.push_back({.kind = Block::Kind::figures, .text = std::move(markup)});
}

}  // namespace zflow::validation
