#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sublis/detail/box.hpp"
#include "sublis/detail/views.hpp"

namespace sublis::detail {

/// One box that a run entered.
struct TraceNode {
  std::int64_t parent = -1;  ///< A position in `Trace::nodes`; -1 for the universe.
  int level = 0;
  int phase = 0;
  Box box;
  /// "split"; the terminal kinds "narrow" and "grid"; "bad" (level 0); or "unvisited".
  std::string kind;
  std::optional<Point> splitter;   ///< Of a "split" box.
  std::vector<Index> columns;      ///< The cuts of a grid's columns.
  std::vector<Value> rows;         ///< The values of its rows.
  std::vector<Point> grid_sample;  ///< The points on which a lazy grid's chain was sought.
  std::vector<Corner> chain;       ///< The chosen chain, from corner to corner of the box.
};

struct TraceSample {
  Point point;
  bool good = false;
};

/// A chain in the sample of a box that held a contest. Lengths are shares of the box's width.
struct TraceLine {
  std::vector<Point> points;
  double length = 0;            ///< What it would be worth if it rose at every scale.
  std::optional<double> worth;  ///< The LIS that the run found it to stand for, if it looked.
};

struct TraceContest {
  std::size_t node = 0;          ///< A position in `Trace::nodes`.
  std::vector<TraceLine> lines;  ///< The winner, then the longest chains among the other points.
};

/// The top of a run's recursion, breadth first, for drawing. Its size is bounded.
struct Trace {
  static constexpr std::size_t max_nodes = 2000;
  static constexpr std::size_t max_grid_entries = 20000;
  static constexpr Index sample_count = 256;

  std::vector<TraceNode> nodes;
  std::vector<TraceSample> samples;     ///< Evenly spread indices, with Classify's verdicts.
  std::optional<TraceContest> contest;  ///< The first among `nodes` that has a loser.
  std::vector<View> views;              ///< Of the array, around that contest if there is one.
  bool truncated = false;
  std::int64_t queries = 0;  ///< Reads made for the trace alone.
};

}  // namespace sublis::detail
