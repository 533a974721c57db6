#pragma once

#include <map>
#include <string>
#include <vector>

#include "search/candidate.hpp"

namespace sublis::experiments {

/// Valid until the archive that they came from changes.
using Candidates = std::vector<const Candidate*>;

/// A candidate to vary, with its share of the picks. The shares need not sum to 1.
struct Parent {
  const Candidate* candidate = nullptr;
  double weight = 0;
};

/// The best few candidates of each kind, for each climb. A climb is a random sketch with all its
/// descendants. They are kept apart, since the first weakness to be met would soon lead every kind.
class Archive {
 public:
  /// Adds a run of `sketch`, which its climb may hold already.
  void add(const Sketch& sketch, std::int64_t climb, const Evaluation& evaluation);

  /// The best of each kind over all climbs, from the greatest merit down.
  [[nodiscard]] Candidates leaders() const;

  /// The best of each kind in each climb. The weights favour great merit, in a climb that has not
  /// stalled.
  [[nodiscard]] std::vector<Parent> parents() const;

  /// Those worth another run: if their promise held, they would be among the favoured parents. The
  /// most promising comes first.
  [[nodiscard]] Candidates contenders() const;

 private:
  struct Climb {
    std::map<std::string, std::vector<Candidate>> by_kind;  ///< Each from the greatest merit down.
    double merit = 0;                                       ///< The greatest of them all.
    double record = 0;         ///< That merit when it last rose by a tenth,
    std::int64_t stalled = 0;  ///< and the runs since.

    /// `value`, marked down by how long the climb has stalled.
    [[nodiscard]] double appeal(double value) const;
  };

  std::map<std::int64_t, Climb> climbs_;
};

}  // namespace sublis::experiments
