#pragma once

#include <optional>
#include <string>
#include <vector>

#include "search/evaluator.hpp"

namespace sublis::experiments {

/// A sketch with its runs so far.
struct Candidate {
  Sketch sketch;
  std::vector<Evaluation> runs;

  /// The mean score, marked down a little for a large sketch.
  [[nodiscard]] double promise() const;

  /// The part of the promise that the runs bear out: an eighth after one run, two fifths after two
  /// that agree, and two thirds after four. It stays low for an array that fails only now and then.
  [[nodiscard]] double merit() const;
};

/// The kind of a sketch whose LIS is this share of n: its depth, the rough size of its LIS, and the
/// generators that it is built with.
std::string kind_of(const Sketch& sketch, std::optional<double> lis);

}  // namespace sublis::experiments
