#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "search/evaluator.hpp"

namespace sublis::experiments {

/// A sketch with its runs so far.
struct Candidate {
  Sketch sketch;
  std::vector<Evaluation> runs;

  /// The mean score, marked down where it rests on few runs or on a large sketch.
  [[nodiscard]] double merit() const;
};

/// The kind of a sketch whose LIS is this share of n: its depth, the rough size of its LIS, and the
/// generators that it is built with.
std::string kind_of(const Sketch& sketch, std::optional<double> lis);

/// The best few candidates of each kind. A climb that kept only the best of all would stall on the
/// first kind that it met.
class Archive {
 public:
  /// Adds a run of `sketch`, which may be here already.
  void add(const Sketch& sketch, const Evaluation& evaluation);

  /// The best of each kind, from the greatest merit down. Valid until the next `add`.
  [[nodiscard]] std::vector<const Candidate*> leaders() const;

 private:
  std::map<std::string, std::vector<Candidate>> by_kind_;
};

}  // namespace sublis::experiments
