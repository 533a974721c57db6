#include "procedures/practical/contest.hpp"

#include <algorithm>

#include <numeric>

#include "procedures/paper/approx_lis.hpp"
#include "procedures/practical/heaviest_chain.hpp"

namespace sublis::detail {
namespace {

class Contest {
 public:
  Contest(Worker& worker, Sample points, double spacing, int level)
      : worker_(worker),
        points_(points),
        spacing_(spacing),
        level_(level),
        weights_(worker.scratch.filled(points.size(), 1.0)),
        measured_(worker.scratch.filled(points.size(), false)) {}

  [[nodiscard]] std::span<const double> weights() const { return weights_; }

  /// Measures what is new on `chain`. False if that is too little to matter.
  bool measure(std::span<const Index> chain) {
    constexpr Index most_pieces = 4;
    const Index length = std::ssize(chain);
    const Index longest_piece = std::max(worker_.tuning.grid_piece, length / most_pieces);
    // New points matter once they are a fair part of the chain's weight. A box needs two corners.
    double total = 0;
    for (const Index k : chain) total += std::min(1.0, weights_[k]);
    const Index enough = std::max<Index>(2, static_cast<Index>(total) / (8 * most_pieces));
    bool found = false;
    const auto weigh_new_pieces = [&](std::span<const Index> run) {
      const Index size = std::ssize(run);
      const Index pieces = (size + longest_piece - 1) / longest_piece;
      for (Index p = 0; p < pieces; ++p) {
        const auto piece = run.first((p + 1) * size / pieces).subspan(p * size / pieces);
        if (std::ranges::count_if(piece, [&](Index k) { return !measured_[k]; }) < enough) continue;
        weigh(piece);
        found = true;
      }
    };
    for (Index first = 0, last = 0; first < length; first = last + 1) {
      for (last = first; last < length && !measured_[chain[last]];) ++last;
      weigh_new_pieces(chain.subspan(first, last - first));
    }
    // New points may also be scattered among measured ones, as where a falling block holds a second
    // sampled point. Left at their full weight, they would keep a refuted chain ahead.
    weigh_new_pieces(chain);
    return found;
  }

 private:
  /// The grid box from the point at position `a` to that at `b`.
  [[nodiscard]] Box box_between(Index a, Index b) const {
    return Box::between(corner_after(points_[a]), corner_after(points_[b]));
  }

  /// Evaluates a few of the boxes between neighbours on `piece`, and weighs all its points by them.
  /// A wider box would not do: it could hold a rival that runs alongside, and take its credit.
  void weigh(std::span<const Index> piece) {
    constexpr double least_weight = 1e-6;
    const Arena::Scope scope(worker_.scratch);
    const std::span<double> reach = step_widths(piece);
    const auto steps = static_cast<double>(std::ssize(reach) - std::ranges::count(reach, 0.0));
    std::partial_sum(reach.begin(), reach.end(), reach.begin());
    const Box whole = box_between(piece.front(), piece.back());
    const Index probes = std::min(probe_count(whole), std::ssize(reach));
    const Random random = worker_.stream(Procedure::contest, whole, level_);
    double density = 0;
    for (Index k = 0; k < probes; ++k) {
      const double place = (static_cast<double>(k) + random.unit(k)) / static_cast<double>(probes);
      const Index link =
          std::upper_bound(reach.begin(), reach.end() - 1, place * reach.back()) - reach.begin();
      const Box box = box_between(piece[link], piece[link + 1]);
      density +=
          evaluate_grid_box(worker_, box, level_) / static_cast<double>(box.width() * probes);
    }
    const double mean_width = reach.back() / steps;
    for (const Index k : piece) {
      weights_[k] = least_weight + density * mean_width / spacing_;
      measured_[k] = true;
    }
  }

  /// The widths between neighbours on `piece`. A jump far longer than the usual step
  /// crosses empty space, which says nothing about the chain, and counts as 0.
  std::span<double> step_widths(std::span<const Index> piece) {
    constexpr double jump = 6;
    const std::span<double> widths = worker_.scratch.array<double>(std::ssize(piece) - 1);
    for (std::size_t k = 0; k < widths.size(); ++k) {
      widths[k] = static_cast<double>(box_between(piece[k], piece[k + 1]).width());
    }
    const std::span<double> ranked = worker_.scratch.copy(widths);
    std::ranges::nth_element(ranked, ranked.begin() + std::ssize(ranked) / 2);
    const double longest = jump * std::max(spacing_, ranked[ranked.size() / 2]);
    for (double& width : widths) width = width > longest ? 0 : width;
    return widths;
  }

  /// A mistake in a piece that spans much of the array does not average out, so it gets more.
  [[nodiscard]] Index probe_count(const Box& piece) const {
    const Tuning& tuning = worker_.tuning;
    const double earned =
        tuning.inner_scale * static_cast<double>(tuning.samples) * worker_.share_of_array(piece);
    return std::max(tuning.grid_probes, static_cast<Index>(earned));
  }

  Worker& worker_;
  Sample points_;
  double spacing_;
  int level_;
  std::span<double> weights_;
  std::span<bool> measured_;
};

}  // namespace

std::span<const Index> winning_chain(Worker& worker, const Section& section, double spacing,
                                     int level) {
  Contest contest(worker, section.points, spacing, level);
  const HeaviestChain heaviest_chain(worker.scratch, section.points.values);
  std::span<const Index> chain = section.longest;
  for (int round = 0; round < worker.tuning.grid_rounds && contest.measure(chain); ++round) {
    chain = heaviest_chain(contest.weights());
  }
  return chain;
}

}  // namespace sublis::detail
