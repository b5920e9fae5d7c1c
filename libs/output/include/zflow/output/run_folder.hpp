#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "zflow/scenario/simulation.hpp"

namespace zflow::output {

/// What to do about a run that is already in the folder.
enum class Existing {
  refuse,
  /// Remove its files, and no others.
  replace,
  /// Continue from its checkpoint. The simulation must be new, and of stored_scenario().
  resume
};

struct FolderOptions {
  Existing existing = Existing::refuse;
  /// Names a strategy that was given to the Simulation, in the summary and the report. A run
  /// resumes only under the same name.
  std::string strategy{};
};

class Recorder;

/// Observes a simulation and writes its folder: history, curves, fields, checkpoint, picture,
/// report and summary. No other run can write there while this object lives.
///
///     scenario::Simulation simulation(scenario::Scenario::load("problem.toml"));
///     output::RunFolder("runs/problem", simulation).run();
class RunFolder {
 public:
  /// The simulation must not have started, and must outlive this object. Throws InputError, with
  /// nothing changed, if the folder cannot be used as asked.
  RunFolder(const std::filesystem::path& folder, scenario::Simulation& simulation,
            const FolderOptions& options = {});
  RunFolder(RunFolder&&) noexcept;
  RunFolder& operator=(RunFolder&&) noexcept;
  ~RunFolder();

  /// As Simulation::run(). The folder is complete when this returns, also after a pause, and when
  /// it throws Breakdown. Throws std::system_error if a file cannot be written.
  bool run(const std::vector<scenario::Observer*>& observers = {});

 private:
  std::unique_ptr<Recorder> recorder_;
};

/// The scenario in a folder's checkpoint, with overrides such as "time.end=5". Throws InputError.
scenario::Scenario stored_scenario(const std::filesystem::path& folder,
                                   const std::vector<std::string>& overrides = {});

}  // namespace zflow::output
