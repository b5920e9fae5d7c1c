#pragma once

#include <string>
#include <vector>

namespace zflow::app {

/// The processes that mpirun or srun started. On its own a process is the only rank, and MPI is
/// never started.
class Ranks {
 public:
  Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();

  int own() const { return own_; }
  int count() const { return count_; }

  /// What each rank said, in order. Waits until all have called it.
  std::vector<std::string> exchange(const std::string& text) const;

 private:
  int own_ = 0, count_ = 1;
};

}  // namespace zflow::app
