#include "procedures/paper/build_grid.hpp"

#include <algorithm>
#include <cmath>

#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// Every `step`-th smallest of the sampled values, those outside the box dropped and its top added.
std::span<const Value> quantile_rows(Worker& worker, const Box& box, const UniformIndices& indices,
                                     Index step, std::int64_t& queries) {
  const Arena::Scope scope(worker.scratch);
  const std::span<Value> values = read_sample(worker, indices, 0, indices.size(), queries).values;
  std::ranges::sort(values);
  const std::span<Value> rows = worker.tree.array<Value>(indices.size() / step + 1);
  Index count = 0;
  for (Index rank = step - 1; rank < indices.size(); rank += step) {
    const Value value = values[rank];
    const bool repeated = count > 0 && rows[count - 1] == value;
    if (box.low <= value && value < box.high && !repeated) rows[count++] = value;
  }
  rows[count++] = box.high;
  return rows.first(count);
}

std::span<const Index> even_columns(Arena& arena, const Box& box, Index strips) {
  const std::span<Index> columns = arena.array<Index>(strips - 1);
  for (Index i = 1; i < strips; ++i) {
    columns[i - 1] = box.begin + static_cast<Index>(static_cast<Wide>(i) * box.width() / strips);
  }
  return columns;
}

}  // namespace

std::span<const Value> build_net(Worker& worker, const Box& box, double precision, Random random,
                                 std::int64_t& queries) {
  const double bins = 4 * std::ceil(1 / precision);  // s
  const double per_bin =                             // M
      std::ceil(bins * (std::log(bins / 2) + worker.tuning.net_confidence * std::log(2.0)));
  const UniformIndices indices(box.begin, box.end, bins * per_bin - 1, random);
  // Where the sample is capped at the whole box, its quantiles are exact and need no margin.
  const double step =
      indices.size() < box.width() ? per_bin : std::ceil(static_cast<double>(box.width()) / bins);
  return quantile_rows(worker, box, indices, static_cast<Index>(step), queries);
}

Grid build_grid(Worker& worker, const Box& box, int level) {
  const Tuning& tuning = worker.tuning;
  std::int64_t& queries = worker.tally[level].queries.build_grid;
  const Random random = worker.stream(Procedure::build_grid, box, level);
  const auto width = static_cast<double>(box.width());
  if (box.width() <= tuning.exact_width) {
    const UniformIndices everything(box.begin, box.end, width, random);
    return {even_columns(worker.tree, box, box.width()),
            quantile_rows(worker, box, everything, 1, queries)};
  }
  const auto strips = static_cast<Index>(std::min(width, std::ceil(1 / tuning.grid_precision)));
  return {even_columns(worker.tree, box, strips),
          build_net(worker, box, tuning.net_precision, random, queries)};
}

}  // namespace sublis::detail
