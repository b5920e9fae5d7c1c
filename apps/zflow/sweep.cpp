#include <algorithm>
#include <atomic>
#include <future>
#include <iostream>
#include <set>
#include <sstream>

#include "commands.hpp"
#include "output/files.hpp"
#include "output/recorder.hpp"
#include "progress.hpp"
#include "ranks.hpp"
#include "signals.hpp"
#include "sweep_plan.hpp"
#include "terminal.hpp"
#include "zflow/core/errors.hpp"
#include "zflow/core/machine.hpp"

namespace zflow::app {
namespace {

namespace fs = std::filesystem;
using output::Status;

constexpr const char* sweep_table = "sweep.csv";

bool is_done(const fs::path& run) {
  try {
    return output::read_summary(run).status == Status::done;
  } catch (const InputError&) {
    return false;  // Running it again says what is wrong, or mends it.
  }
}

/// Keeps what an earlier sweep has done if this one repeats or extends it.
void prepare_folder(const fs::path& folder, const SweepPlan& plan, bool force) {
  output::check_replaceable_report(folder, sweep_table, force);
  std::set<fs::path> earlier;
  if (fs::is_directory(folder / SweepPlan::members_folder)) {
    for (const auto& entry : fs::directory_iterator(folder / SweepPlan::members_folder)) {
      if (entry.is_directory() && output::holds_run(entry)) earlier.insert(entry);
    }
  }
  if (force) {
    for (const fs::path& run : earlier) {
      const output::FolderLock lock(run);
      output::remove_run(run);
      if (fs::is_empty(run)) fs::remove(run);
    }
    return;
  }
  const std::string advice = ". Choose another output folder, or start afresh with --force.";
  for (const auto& member : plan.members) {
    const fs::path run = folder / member.folder;
    if (earlier.erase(run) > 0 && fs::exists(run / output::names::scenario) &&
        !output::holds_scenario(run, plan.scenario_of(member))) {
      throw InputError("the scenario has changed since " + run.string() + " was run" + advice);
    }
  }
  if (!earlier.empty()) {
    throw InputError(earlier.begin()->string() + " belongs to a different sweep" + advice);
  }
}

/// Returns the error, if there is one that the member's own summary may not hold.
std::string run_member(const fs::path& run, const scenario::Scenario& scenario,
                       StopOnSignal& stop) {
  try {
    scenario::Simulation simulation(scenario);
    const bool started = fs::exists(run / output::names::checkpoint);
    output::RunFolder(run, simulation,
                      {started ? output::Existing::resume : output::Existing::replace})
        .run({&stop});
    return "";
  } catch (const Breakdown&) {
    return "";
  } catch (const std::exception& error) {
    return error.what();
  }
}

/// Runs the members with these indices, one to a thread, and notes their failures in the plan.
void run_members(const fs::path& folder, SweepPlan& plan, const std::vector<std::size_t>& indices,
                 int threads, bool show_progress) {
  StopOnSignal stop;
  std::atomic<std::size_t> next{0}, finished{0};
  const auto work = [&] {
    set_thread_count(1);
    for (std::size_t k = next++; k < indices.size() && !StopOnSignal::requested(); k = next++) {
      auto& member = plan.members[indices[k]];
      member.failure = run_member(folder / member.folder, plan.scenario_of(member), stop);
      ++finished;
    }
  };
  std::vector<std::future<void>> workers(std::min<std::size_t>(threads, indices.size()));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);

  ProgressBar bar(show_progress);
  for (auto& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
      if (!bar.due()) continue;
      bar.show(static_cast<double>(finished) / static_cast<double>(indices.size()),
               std::to_string(finished) + " of " + std::to_string(indices.size()) + " members");
    }
    worker.get();
  }
}

/// Gives every rank the failures that the others have noted.
void share_failures(const Ranks& ranks, SweepPlan& plan) {
  std::string own;
  for (std::size_t k = 0; k < plan.members.size(); ++k) {
    const std::string& failure = plan.members[k].failure;
    if (!failure.empty()) own += std::to_string(k) + ' ' + failure + '\0';
  }
  for (const auto& text : ranks.exchange(own)) {
    std::istringstream failures(text);
    for (std::size_t k = 0; failures >> k;) {
      std::getline(failures.ignore(), plan.members.at(k).failure, '\0');
    }
  }
}

Exit conclude(const fs::path& folder, const SweepPlan& plan, std::size_t skipped, bool loud) {
  const std::string title = plan.scenario_of(plan.members.front()).text("title");
  const auto report = output::report_sweep(folder, title, plan.keys, plan.members);
  output::write_file(folder / sweep_table, report.csv);
  output::write_file(folder / output::names::report, report.html);

  const auto count = [&](Status status) { return std::ranges::count(report.statuses, status); };
  if (loud) {
    std::cout << count(Status::done) << " of " << plan.members.size() << " members are done";
    if (skipped > 0) std::cout << "; " << skipped << " were done already and skipped";
    std::cout << ".\n";
    const std::size_t rows = report.ensembles.rows.size(), screenful = 40;
    if (rows > 0 && rows <= screenful) print_table(report.ensembles);
    std::cout << "Table: " << (folder / sweep_table).string() << '\n';
    print_report_path(folder);
  }
  const auto unfinished = std::ssize(plan.members) - count(Status::done) - count(Status::breakdown);
  const auto say = [&](long members, const std::string& what) {
    if (members > 0) std::cerr << "zflow: " << members << " of the members " << what << '\n';
  };
  const std::string where = "; see " + (folder / sweep_table).string();
  say(count(Status::breakdown), "broke down" + where);
  say(count(Status::failed), "failed" + where);
  say(unfinished - count(Status::failed), "did not finish; the same command goes on with them");
  return unfinished > 0 ? Exit::other : count(Status::breakdown) > 0 ? Exit::breakdown : Exit::done;
}

/// Does the work on every rank, and waits for all. If it throws on any, the first of them says why
/// and all get the same exit status, so that none is left waiting.
Exit together(const Ranks& ranks, const std::function<void()>& work) {
  const auto outcome = [&](const std::exception* error) {
    const auto verdicts = ranks.exchange(error == nullptr ? "" : "failed");
    const auto first = std::ranges::find(verdicts, "failed") - verdicts.begin();
    if (first == ranks.count()) return Exit::done;
    const Exit own = first == ranks.own() ? complain(*error) : Exit::done;
    return static_cast<Exit>(
        std::stoi(ranks.exchange(std::to_string(static_cast<int>(own)))[first]));
  };
  try {
    work();
  } catch (const std::exception& error) {
    return outcome(&error);
  }
  return outcome(nullptr);
}

Exit sweep(const Arguments& arguments) {
  const fs::path file = arguments.operand("a scenario file");
  const fs::path folder = arguments.text("out").value_or("runs/" + file.stem().string() + "-sweep");
  const bool loud = !arguments.has("quiet");
  const auto threads = arguments.threads();
  const Ranks ranks;

  std::unique_ptr<SweepPlan> plan;
  std::optional<output::FolderLock> lock;
  std::vector<std::size_t> own;
  std::size_t waiting = 0;
  const auto read = [&] {
    plan = std::make_unique<SweepPlan>(file, arguments.all("set"), arguments.all("vary"));
  };
  const auto claim = [&] {
    if (ranks.own() != 0) return;
    lock.emplace(folder);
    prepare_folder(folder, *plan, arguments.has("force"));
  };
  const auto deal = [&] {
    for (std::size_t k = 0; k < plan->members.size(); ++k) {
      if (is_done(folder / plan->members[k].folder)) continue;
      if (static_cast<int>(waiting++ % ranks.count()) == ranks.own()) own.push_back(k);
    }
  };
  const auto work = [&] {
    const bool alone = ranks.count() == 1;
    run_members(folder, *plan, own, threads.value_or(alone ? thread_count() : 1), loud && alone);
  };
  for (const auto& stage : std::vector<std::function<void()>>{read, claim, deal, work}) {
    if (const Exit exit = together(ranks, stage); exit != Exit::done) return exit;
  }
  share_failures(ranks, *plan);
  return ranks.own() == 0 ? conclude(folder, *plan, plan->members.size() - waiting, loud)
                          : Exit::done;
}

}  // namespace

Command sweep_command() {
  return {"sweep",
          "FILE --vary KEY=A,B,C",
          "Run a scenario for every combination of some keys' values, on all cores or MPI ranks.",
          {{"vary", "KEY=A,B,C", "values to try; 1..6 is a range; may be repeated", true},
           {"out", "DIR", "the folder (default: runs/NAME-sweep); a rerun skips what is done"},
           set_option,
           {"threads", "N", "run N members at once (default: all cores, or 1 a rank under mpirun)"},
           quiet_option,
           {"force", nullptr, "discard the members that are in the folder"}},
          sweep};
}

}  // namespace zflow::app
