#pragma once

#include <span>

#include "procedures/node.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

/// Positions in a sample, ascending, whose values are increasing.
using Chain = std::span<const Index>;

/// The sample that stands in for the grid of a terminal box. Lengths of chains are counted in
/// strata: each sampled point stands for the `spacing` indices of its own.
struct GridSample {
  Box box;
  int level = 0;
  Index size = 0;
  bool is_first = false;  ///< It is smaller than the full sample, which may follow.
  Sample points;          ///< Those that can be corners.
  double spacing = 0;

  [[nodiscard]] double strata() const { return static_cast<double>(size); }
};

/// The size of the largest sample that `box` deserves.
Index full_grid_sample(const Worker& worker, const Box& box);

/// Samples the terminal box `node`, into the scratch arena.
GridSample draw_grid_sample(Worker& worker, const Node& node, Index size);

/// A longest chain among the points that are not on `chain`, in the scratch arena.
Chain longest_rival(Arena& scratch, const Sample& points, Chain chain);

/// How far two chains get in each other's way: the number of indices over which a typical point
/// of `rival` violates `chain`. A corner on the wrong one costs about so much of the right one.
double reach_of(const Sample& points, Chain rival, Chain chain);

}  // namespace sublis::detail
