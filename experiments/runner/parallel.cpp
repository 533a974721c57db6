#include "runner/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace sublis::experiments {

int available_cores() { return tbb::info::default_concurrency(); }

void in_parallel(int jobs, std::size_t count, const std::function<void(std::size_t)>& task) {
  // Without this, oneTBB would give no more threads than there are cores.
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, jobs);
  tbb::task_arena(jobs).execute([&] {
    // Runs differ in cost by orders of magnitude, so each is a task of its own.
    tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner());
  });
}

}  // namespace sublis::experiments
