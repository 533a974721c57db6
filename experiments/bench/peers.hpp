#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sublis/estimate.hpp"

// What the estimators are measured against.

namespace sublis::bench {

/// Patience sorting as textbooks give it.
Index textbook_lis(std::span<const Value> values);

/// The floor: the reads of one estimate, to be made again with nothing else to do.
class Reads {
 public:
  Reads(const Oracle& array, const Options& options);

  /// Reads the same positions in the same order, prefetching across batches, which no estimator
  /// can, since each batch decides the next. Returns the sum of the values.
  [[nodiscard]] std::uint64_t replay(std::span<const Value> values) const;

 private:
  class Recorder;

  /// Scattered reads up to `indices_[end - 1]`, then a range.
  struct Step {
    std::size_t end;
    Index first;
    std::size_t count;
  };

  std::vector<Index> indices_;
  std::vector<Step> steps_;
};

}  // namespace sublis::bench
