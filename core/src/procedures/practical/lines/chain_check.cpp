#include "procedures/practical/lines/chain_check.hpp"

#include <algorithm>
#include <cmath>

#include "procedures/practical/lines/constants.hpp"
#include "procedures/practical/lines/spot_check.hpp"

namespace sublis::detail {
namespace {

/// The point at `position`, in the box between its neighbours on `chain`. At an end of the chain
/// it stands in for the missing neighbour itself.
Spot spot_at(const Sample& points, Chain chain, Index position) {
  const auto link = std::ranges::lower_bound(chain, position);
  const Point before = points[link == chain.begin() ? position : link[-1]];
  const Point after = points[link + 1 == chain.end() ? position : link[1]];
  return {points[position], {before.index + 1, after.index, before.value, after.value}};
}

}  // namespace

Index spots_for(const Tuning& tuning, double size, double tolerated) {
  if (tuning.chain_check == 0) return 0;
  const double wanted = std::min(size, std::ceil(tuning.chain_check * size / tolerated));
  return std::max(fewest_spots, static_cast<Index>(wanted));
}

std::optional<double> check_chain(Worker& worker, const GridSample& sample, Chain chain, Chain part,
                                  Index count, Random random) {
  if (count == 0) return std::nullopt;
  const double harmless = worker.effort.contest_error * failed_error_share * sample.strata();
  const double allowed = static_cast<double>(count) *
                         std::min(failed_chain_share, harmless / static_cast<double>(part.size()));
  Index failed = 0;
  for (const Index size : {first_spots, count - first_spots}) {
    const Arena::Scope scope(worker.scratch);
    const std::span<Spot> spots = worker.scratch.array<Spot>(size);
    random = random.fork(size);
    for (Index k = 0; k < size; ++k) {
      spots[k] =
          spot_at(sample.points, chain, part[spread_index({0, std::ssize(part)}, k, size, random)]);
    }
    std::int64_t& queries = worker.tally[sample.level].queries.build_grid;
    failed += size - spot_check(worker, spots, random.fork(0), queries).in_order;
    if (static_cast<double>(failed) > allowed) return std::nullopt;
  }
  return 1 - static_cast<double>(failed) / static_cast<double>(count);
}

}  // namespace sublis::detail
