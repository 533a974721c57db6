#pragma once

#include <map>
#include <string>
#include <vector>

#include "search/candidate.hpp"

namespace sublis::experiments {

/// The best few candidates of each kind. Kinds are kept apart, since the variations of the first
/// weakness to be met would soon crowd out all else.
class Archive {
 public:
  /// Adds a run of `sketch`, which it may hold already.
  void add(const Sketch& sketch, const Evaluation& evaluation);

  /// The best of each kind, from the greatest merit down.
  [[nodiscard]] std::vector<Candidate> leaders() const;

  /// Those that have had few runs, from the greatest promise down.
  [[nodiscard]] std::vector<Candidate> untried() const;

 private:
  std::map<std::string, std::vector<Candidate>> by_kind_;  ///< Each from the greatest merit down.
};

}  // namespace sublis::experiments
