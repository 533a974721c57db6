#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "runner/truth.hpp"
#include "sublis/detail/parallel.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// The most threads that a sweep or a run may be given.
using detail::max_threads;

/// Executes runs of one sweep, which must outlive it, on `jobs` threads.
class Runner {
 public:
  Runner(const Sweep& sweep, int jobs);

  [[nodiscard]] int jobs() const { return jobs_; }

  /// Finds the truth of each file that these runs read. A file that is solved is read whole, so a
  /// bad element throws InputError here and does not fail run after run.
  void solve_files(std::span<const std::int64_t> numbers);

  /// Executes the runs with these numbers. `finished` gets each record as its run ends, from one
  /// thread at a time. If it throws, it is not called again, and the exception ends the sweep.
  void run(std::span<const std::int64_t> numbers, const std::function<void(const Json&)>& finished);

 private:
  const Sweep& sweep_;
  int jobs_;
  Truths truths_;
};

}  // namespace sublis::experiments
