#include "ranks.hpp"

#include <cstdlib>

#include "zflow/core/errors.hpp"

#ifdef ZFLOW_HAS_MPI
#include <mpi.h>

#include <chrono>
#include <numeric>
#include <thread>
#endif

namespace zflow::app {
namespace {

/// As the launchers of Open MPI, MPICH and Slurm tell it.
bool one_of_several() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* size = std::getenv(name)) return std::atoi(size) > 1;
  }
  return false;
}

}  // namespace

#ifdef ZFLOW_HAS_MPI

Ranks::Ranks() {
  if (!one_of_several()) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &own_);
  MPI_Comm_size(MPI_COMM_WORLD, &count_);
  if (count_ > 1) return;
  MPI_Finalize();
  throw InputError("the ranks cannot see each other: use the mpirun that zflow was built with");
}

Ranks::~Ranks() {
  if (count_ > 1) MPI_Finalize();
}

std::vector<std::string> Ranks::exchange(const std::string& text) const {
  if (count_ == 1) return {text};
  const int size = static_cast<int>(text.size());
  std::vector<int> sizes(count_), starts(count_);
  // A blocking call would keep a core busy for as long as the slowest rank works.
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, MPI_COMM_WORLD, &request);
  for (int arrived = 0; arrived == 0; MPI_Test(&request, &arrived, MPI_STATUS_IGNORE)) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  std::exclusive_scan(sizes.begin(), sizes.end(), starts.begin(), 0);
  std::string all(starts.back() + sizes.back(), '\0');
  MPI_Allgatherv(text.data(), size, MPI_CHAR, all.data(), sizes.data(), starts.data(), MPI_CHAR,
                 MPI_COMM_WORLD);
  std::vector<std::string> texts(count_);
  for (int rank = 0; rank < count_; ++rank) texts[rank] = all.substr(starts[rank], sizes[rank]);
  return texts;
}

#else

Ranks::Ranks() {
  if (one_of_several()) {
    throw InputError("this zflow was built without MPI, so start it as a single process");
  }
}

Ranks::~Ranks() = default;

std::vector<std::string> Ranks::exchange(const std::string& text) const { return {text}; }

#endif

}  // namespace zflow::app
