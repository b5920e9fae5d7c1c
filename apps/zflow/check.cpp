#include <iostream>

#include "commands.hpp"
#include "zflow/scenario/scenario.hpp"

namespace zflow::app {
namespace {

Exit check(const Arguments& arguments) {
  const auto file = arguments.operand("a scenario file");
  std::cout << scenario::Scenario::load(file, arguments.all("set")).to_toml();
  return Exit::done;
}

}  // namespace

Command check_command() {
  return {"check",
          "FILE",
          "Print a scenario with every default resolved, and run nothing.",
          {set_option},
          check};
}

}  // namespace zflow::app
