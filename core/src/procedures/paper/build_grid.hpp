#pragma once

#include <span>

#include "procedures/worker.hpp"

namespace sublis::detail {

/// Candidate corners inside a box: every pair of a column and a row.
struct Grid {
  std::span<const Index> columns;  ///< Cuts strictly inside the box, ascending.
  std::span<const Value> rows;     ///< Ascending; the last is the top of the box.
};

/// BuildNet: ascending values of `box`, its top among them, such that every value interval with
/// `precision` * width(box) points of the box has one of them. Fails with probability at most
/// 2^-net_confidence. The result lies in the worker's tree arena.
std::span<const Value> build_net(Worker& worker, const Box& box, double precision, Random random,
                                 std::int64_t& queries);

/// BuildGrid: columns at most alpha * width(box) apart, and a value net as rows. A box no wider
/// than `exact_width` gets a column at each index and a row at each of its values.
Grid build_grid(Worker& worker, const Box& box, int level);

}  // namespace sublis::detail
