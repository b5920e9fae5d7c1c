#include "signals.hpp"

#include <atomic>
#include <csignal>

namespace zflow::app {
namespace {

std::atomic<bool> stop_requested{false};

void request_stop(int /*signal*/) { stop_requested = true; }

void handle_stops(void (*handler)(int)) {
  std::signal(SIGINT, handler);
  std::signal(SIGTERM, handler);
  // Under nohup a hang-up stays ignored.
  if (std::signal(SIGHUP, handler) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

}  // namespace

void report_failed_writes() { std::signal(SIGXFSZ, SIG_IGN); }

StopOnSignal::StopOnSignal() { handle_stops(request_stop); }

StopOnSignal::~StopOnSignal() { handle_stops(SIG_DFL); }

bool StopOnSignal::requested() { return stop_requested; }

}  // namespace zflow::app
