#include "solve.hpp"

namespace zflow::app {
namespace {

Exit resume(const Arguments& arguments) {
  const auto folder = arguments.operand("a run's folder");
  return solve(arguments, output::stored_scenario(folder, arguments.all("set")), folder,
               output::Existing::resume);
}

}  // namespace

Command resume_command() {
  return {"resume",
          "DIR",
          "Continue a run from its checkpoint, or extend it to a later end.",
          {{"set", "KEY=VALUE", "change time.end, output.checkpoint_seconds or title", true},
           threads_option,
           quiet_option},
          resume};
}

}  // namespace zflow::app
