#include "procedures/practical/grid/lazy_grid.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "chains/longest_chain.hpp"
#include "procedures/practical/contest/care.hpp"
#include "procedures/practical/contest/contest.hpp"
#include "procedures/practical/grid/chain_boxes.hpp"
#include "procedures/practical/grid/constants.hpp"
#include "procedures/practical/grid/free_cuts.hpp"
#include "procedures/practical/grid/sharpen.hpp"
#include "procedures/practical/lines/chain_check.hpp"

namespace sublis::detail {
namespace {

/// The two longest chains of a sample that have no point in common.
struct Leaders {
  Chain longest;
  Chain rival;

  /// Whether both are short and arose by chance, so that no contest between them can matter. In a
  /// quarter of the sample a chance chain is still half as long. A line is only a quarter as long
  /// there, and a chain through a few falling blocks keeps its length.
  [[nodiscard]] bool are_noise(Arena& scratch, const GridSample& sample, double negligible) const {
    const auto length = static_cast<double>(longest.size());
    const double in_random_order = chance_chain * std::sqrt(sample.points.size());
    if (length > std::max(in_random_order, longest_noise * negligible)) return false;
    if (static_cast<double>(rival.size()) <= noise_rival_share * length) return false;
    const Arena::Scope scope(scratch);
    const std::span<Value> quarter = scratch.array<Value>(sample.points.size() / 4);
    for (Index k = 0; k < std::ssize(quarter); ++k) quarter[k] = sample.points.values[4 * k];
    const auto in_quarter = static_cast<double>(longest_chain(scratch, quarter).size());
    return std::fabs(length - 2 * in_quarter) <= negligible;
  }
};

/// The worth of each point of `chain`, if a check finds it to be a true line.
std::optional<double> true_worth(Worker& worker, const GridSample& sample, Chain chain) {
  const Index spots = spots_for(worker.tuning, static_cast<double>(chain.size()),
                                careful_error(worker, sample.box) * sample.strata());
  const Random random =
      worker.stream(Procedure::spot_check, sample.box, sample.level).fork(sample.size);
  return check_chain(worker, sample, chain, chain, spots, random);
}

Verdict walkover(const GridSample& sample, Chain winner, double worth) {
  Verdict verdict{.winner = {winner.begin(), winner.end()}};
  verdict.worth.resize(sample.points.size());
  for (const Index position : winner) verdict.worth[position] = worth;
  return verdict;
}

/// Each corner costs a little, so no box is cut narrower than can be read whole.
double usual_box_width(const Tuning& tuning, const Box& box) {
  const auto width = static_cast<double>(box.width());
  return std::max(tuning.grid_precision * width,
                  std::min(static_cast<double>(tuning.exact_width), width / 2));
}

GridChain boxes_along(Worker& worker, const GridSample& sample, Chain chain, double box_width,
                      int level) {
  return boxes_between(worker, sample, chain, cuts_along(worker.scratch, sample, chain, box_width),
                       level);
}

/// The boxes along the winner of a contest, or along the longest chain if that is a true line.
std::optional<GridChain> after_contest(Worker& worker, const GridSample& sample,
                                       const Leaders& leaders, double negligible,
                                       Verdict* verdict) {
  const auto [longest, rival] = leaders;
  const double reach = reach_of(sample.points, rival, longest);
  if (sample.is_first && reach < strata_far_apart * sample.spacing) return std::nullopt;
  const std::optional<double> worth = true_worth(worker, sample, longest);
  const Index others = sample.points.size() - std::ssize(longest) - std::ssize(rival);
  if (sample.is_first && !worth && static_cast<double>(others) > faint_rival * negligible)
    return std::nullopt;

  const auto width = static_cast<double>(sample.box.width());
  const double usual = usual_box_width(worker.tuning, sample.box);
  const double corner_cost = reach * static_cast<double>(longest.size()) / sample.strata();
  const double local = std::max({usual, width / fewest_boxes, costs_a_box * corner_cost});
  const bool puts_off = local < width / fewest_local_boxes;
  // Otherwise the boxes need only be narrow enough to shut the rival out. Any further corner might
  // cut off a line that runs too close for this sample to show.
  const double box_width =
      puts_off ? local : std::max(usual, std::min(shutting_share * reach, width / fewest_boxes));
  if (worth && verdict != nullptr) *verdict = walkover(sample, longest, *worth);
  const Chain winner =
      worth ? longest : winning_chain(worker, sample, longest, box_width, sample.level, verdict);
  return boxes_along(worker, sample, winner, box_width,
                     puts_off ? sample.level : worker.tuning.below(sample.level));
}

/// The chain of boxes by a sample of `size` points; none if that is a first sample, and leaves a
/// doubt.
std::optional<GridChain> chain_in_sample(Worker& worker, const Node& node, Index size,
                                         Verdict* verdict) {
  const Tuning& tuning = worker.tuning;
  const Arena::Scope scope(worker.scratch);
  const GridSample sample = draw_grid_sample(worker, node, size);
  const double negligible = tuning.negligible_share * sample.strata();
  const Chain longest = longest_chain(worker.scratch, sample.points.values);
  if (static_cast<double>(longest.size()) <= negligible) return GridChain();
  if (sample.is_first && static_cast<double>(sample.points.size()) < well_filled * sample.strata())
    return std::nullopt;

  const bool can_evaluate = node.level > 0 && !tuning.gives_up(node.level - 1);
  const Leaders leaders{
      longest, can_evaluate ? longest_rival(worker.scratch, sample.points, longest) : Chain()};
  // A lone point is no rival, however small the sample.
  const bool unrivalled = static_cast<double>(leaders.rival.size()) <= 1 + faint_rival * negligible;
  if (unrivalled || (!sample.is_first && leaders.are_noise(worker.scratch, sample, negligible)))
    return boxes_along(worker, sample, longest, usual_box_width(tuning, node.box),
                       tuning.below(node.level));

  // Free cuts only put the contest off, so their boxes keep the level.
  if (const FreeCuts cuts = free_cuts(worker, sample, longest, leaders.rival);
      !cuts.corners.empty()) {
    if (!sharpen(worker, sample, cuts.points, cuts.corners) && sample.is_first) return std::nullopt;
    return boxes_between(worker, sample, longest, cuts.corners, node.level);
  }
  return after_contest(worker, sample, leaders, negligible, verdict);
}

}  // namespace

GridChain lazy_grid(Worker& worker, const Node& node) {
  const Index full = full_grid_sample(worker, node.box);
  const auto first =
      static_cast<Index>(std::ceil(worker.tuning.first_grid_share * static_cast<double>(full)));
  const std::optional<GridChain> chain = chain_in_sample(worker, node, first, nullptr);
  return chain ? *chain : *chain_in_sample(worker, node, full, nullptr);
}

Verdict verdict_of(Worker& worker, const Node& node, const GridChain& chosen) {
  Verdict verdict;
  chain_in_sample(worker, node, chosen.sample_size, &verdict);
  return verdict;
}

}  // namespace sublis::detail
