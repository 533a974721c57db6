#pragma once

#include <array>
#include <span>

#include "procedures/worker.hpp"

namespace sublis::detail {

/// A point, and the box around it within which its line is followed.
struct Spot {
  Point point;
  Box box;
};

/// What a spot check found. Scale j stands for the distances from 2^j up to 2^(j + 1).
struct Findings {
  std::array<Index, 52> violated_at{};  ///< For each scale, the spots that were violated there.
  Index in_order = 0;                   ///< The spots that met neighbours, and no violation.
};

/// Reads a few neighbours of each spot at every scale, from the widest down. A neighbour within the
/// spot's range of values narrows that range, so that other lines and noise soon drop out, and
/// what is left is the disorder of the spot's own line. The reads are added to `queries`.
Findings spot_check(Worker& worker, std::span<const Spot> spots, Random random,
                    std::int64_t& queries);

}  // namespace sublis::detail
