#pragma once

#include <chrono>

#include "runner/truth.hpp"
#include "runner/watch.hpp"
#include "store/record.hpp"

namespace sublis::experiments {

/// What a run is given that does not change its answer.
struct Means {
  Limits limits;
  int threads = 1;
  detail::Inspection inspection;
  Watch* watch = nullptr;     ///< If set, the run reads its array through this.
  bool counts_pages = false;  ///< Nothing else reads the array, so its pages are the run's own.
};

/// Runs the algorithm on the oracle alone, then looks up the truth. A run that passes a limit gets
/// that status. Any other failure is thrown.
Record execute(const Run& run, const Means& means, Truths& truths);

/// The same, but a failure becomes a record with the status `error`. A file that has changed
/// gives no record, and is still thrown.
Record execute_or_record_failure(const Run& run, const Means& means, Truths& truths);

inline double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace sublis::experiments
