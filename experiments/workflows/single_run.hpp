#pragma once

#include <string>

#include "runner/execute.hpp"
#include "store/diagnosed_run.hpp"

namespace sublis::experiments {

/// A run outside any sweep.
struct SingleRun {
  Run run;
  Means means;
  Index exact_up_to = 0;  ///< The longest array that is solved to find its truth.
  std::string trace;      ///< The file for the top of the recursion, or empty.
};

Record execute_once(const SingleRun& single);

/// Executes `single`, and follows an LIS through it if the array is no longer than its
/// `exact_up_to`. `given` holds the parameters that the user set. The plan must be diagnosable.
DiagnosedRun diagnose_once(SingleRun single, const Settings& given, bool with_trace);

/// Where to write one LIS, and the elements outside it. An empty path is not written.
struct LisFiles {
  std::string indices;
  std::string strays;
};

/// Solves the array of `run`, whose method is replaced, through `watch`.
Record solve_once(Run run, const Watch& watch, Order order, int threads, const LisFiles& files);

}  // namespace sublis::experiments
