#include "procedures/paper/longest_path.hpp"

#include <algorithm>

namespace sublis::detail {
namespace {

/// The vertices of one column of the digraph, with the longest path to each.
struct Layer {
  Index cut = 0;
  std::span<const Value> rows;
  std::span<double> best;
  std::span<std::int32_t> from;  ///< The row at which that path leaves the column before.
};

void offer(Layer& to, Index row, Index from, double total) {
  if (total > to.best[row]) {
    to.best[row] = total;
    to.from[row] = static_cast<std::int32_t>(from);
  }
}

void relax_all_arcs(const Layer& from, Layer& to, const ArcLength& length) {
  for (Index b = 0; b < std::ssize(to.rows); ++b) {
    for (Index a = 0; a < std::ssize(from.rows) && from.rows[a] <= to.rows[b]; ++a) {
      offer(to, b, a, from.best[a] + length({from.cut, to.cut, from.rows[a], to.rows[b]}));
    }
  }
}

/// The same for a strip whose one point has `value`, by prefix maxima.
void relax_unit_arcs(const Layer& from, Layer& to, Value value) {
  Index a = 0;                 // The lowest row of `from` that is still to be looked at.
  Index best_below = 0;        // Among the rows up to the current one.
  Index best_under_point = 0;  // Among the rows up to `value`.
  for (Index b = 0; b < std::ssize(to.rows); ++b) {
    for (; a < std::ssize(from.rows) && from.rows[a] <= to.rows[b]; ++a) {
      if (from.best[a] > from.best[best_below]) best_below = a;
      if (from.rows[a] <= value) best_under_point = best_below;
    }
    offer(to, b, best_below, from.best[best_below]);
    if (from.rows[best_under_point] <= value && value <= to.rows[b]) {
      offer(to, b, best_under_point, from.best[best_under_point] + 1);
    }
  }
}

}  // namespace

std::span<Corner> longest_path(Worker& worker, const Box& box, const Grid& grid,
                               const ArcLength& length, std::int64_t& queries) {
  Arena& scratch = worker.scratch;
  const Arena::Scope scope(scratch);
  const Index strips = std::ssize(grid.columns) + 1;
  const Index rows = std::ssize(grid.rows);
  const std::span<double> totals = scratch.filled(2 * rows, 0.0);  // Two columns take turns.
  const std::span<Layer> layers = scratch.array<Layer>(strips + 1);
  layers[0] = {box.begin, {&box.low, 1}, totals.first(1), {}};
  for (Index i = 1; i <= strips; ++i) {
    worker.array.budget().check_time();
    const Layer& from = layers[i - 1];
    Layer& to = layers[i];
    to.cut = i < strips ? grid.columns[i - 1] : box.end;
    to.rows = i < strips ? grid.rows : grid.rows.last(1);
    to.best = totals.subspan(i % 2 * rows, to.rows.size());
    to.from = scratch.array<std::int32_t>(std::ssize(to.rows));
    std::ranges::fill(to.best, -1);
    if (to.cut - from.cut == 1) {
      relax_unit_arcs(from, to, worker.array.at(from.cut));
      ++queries;
    } else {
      relax_all_arcs(from, to, length);
    }
  }

  const std::span<Corner> corners = worker.tree.array<Corner>(strips);
  Index row = 0;
  for (Index i = strips; i > 0; --i) {
    corners[i - 1] = {layers[i].cut, layers[i].rows[row]};
    row = layers[i].from[row];
  }
  return corners;
}

}  // namespace sublis::detail
