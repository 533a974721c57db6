#include "bounds/pilot.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bounds/bets.hpp"
#include "bounds/cantor_design.hpp"
#include "bounds/tree_design.hpp"

namespace sublis::detail {
namespace {

/// With fewer terms than this, their margin outweighs what larger ones could reveal.
constexpr double fewest_terms = 400;
constexpr double largest_term = 0x1p21;
constexpr double smallest_tree = 1024;
constexpr Index first_heat = 8;

struct Moments {
  explicit Moments(std::span<const double> values) {
    const auto count = static_cast<double>(values.size());
    mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    for (const double value : values) variance += (value - mean) * (value - mean) / (count - 1);
  }

  double mean = 0;
  double variance = 0;
};

struct Entrant {
  Design design;
  std::vector<double> terms;
  double reads = 0;
  double promise = 1;  ///< The bound that it is expected to give.

  [[nodiscard]] double reads_a_term() const { return reads / static_cast<double>(terms.size()); }
};

class DesignRace {
 public:
  DesignRace(const CountingOracle& array, const Effort& effort, Random random, int threads)
      : array_(array), effort_(effort), random_(random), threads_(threads) {}

  /// Runs the design's first heat, and returns its reads a term.
  double enter(Design design) {
    entrants_.push_back({std::move(design)});
    run_heat(entrants_.back());
    return entrants_.back().reads_a_term();
  }

  [[nodiscard]] bool has_shown_a_loss() const {
    return std::ranges::any_of(entrants_, [](const Entrant& entrant) {
      return std::ranges::min(entrant.terms) < 1 - 1e-9;
    });
  }

  /// Doubles the terms of all that may still win, until one is left or `reads` are spent.
  ChosenDesign winner(double reads) {
    for (;;) {
      const Entrant leader = std::ranges::min(entrants_, {}, &Entrant::promise);
      std::erase_if(entrants_, [&](const Entrant& rival) { return is_beaten(rival, leader); });
      double next_heat = leader.reads;
      for (const Entrant& rival : entrants_) next_heat += rival.reads;
      if (entrants_.empty() || spent_ + next_heat > reads) {
        return {leader.design, leader.reads_a_term()};
      }
      entrants_.push_back(leader);
      for (Entrant& entrant : entrants_) run_heat(entrant);
    }
  }

 private:
  // All entrants get the same anchors, so that they are compared on the same parts of the array.
  void run_heat(Entrant& entrant) {
    const Index drawn = std::ssize(entrant.terms);
    const std::int64_t before = array_.budget().queries();
    const std::vector<double> terms = draw_terms(
        array_, entrant.design, std::max(drawn, first_heat), random_.fork(drawn), threads_);
    const auto reads = static_cast<double>(array_.budget().queries() - before);
    entrant.terms.insert(entrant.terms.end(), terms.begin(), terms.end());
    entrant.reads += reads;
    spent_ += reads;

    const Moments moments(entrant.terms);
    const double margin = expected_margin(1 - moments.mean, moments.variance,
                                          effort_.reads / entrant.reads_a_term(), effort_.risk);
    // Of two designs that both reach the margin aimed at, the cheaper is a little better.
    entrant.promise = moments.mean + std::max(margin, effort_.margin) + margin / 8;
  }

  /// Whether `rival` is unlikely to be much better than `leader`. That holds of the leader itself.
  [[nodiscard]] bool is_beaten(const Entrant& rival, const Entrant& leader) const {
    std::vector<double> differences(rival.terms.size());
    std::ranges::transform(rival.terms, leader.terms, differences.begin(), std::minus{});
    const double doubt =
        2 * std::sqrt(Moments(differences).variance / static_cast<double>(differences.size()));
    return rival.promise - doubt >= leader.promise - effort_.margin / 4;
  }

  const CountingOracle& array_;
  Effort effort_;
  Random random_;
  int threads_;
  std::vector<Entrant> entrants_;
  double spent_ = 0;
};

void enter_cantor_designs(DesignRace& race, const std::vector<int>& scales, double largest) {
  for (int count = std::ilogb(largest); count >= 6; count -= 2) {
    race.enter(cantor_design(std::span(scales).first(std::min<Index>(count, std::ssize(scales)))));
  }
}

void enter_tree_designs(DesignRace& race, double largest) {
  // A tree's looks can cost many times its points, so a larger one enters only if it may fit.
  for (double points = smallest_tree; points <= largest; points *= 4) {
    if (race.enter(tree_design(points, 1)) > largest / 2) break;
    if (points > smallest_tree) race.enter(tree_design(points, std::llround(points / 512)));
  }
}

}  // namespace

ChosenDesign choose_design(const CountingOracle& array, const Effort& effort, Random random,
                           int threads) {
  const double reads = pilot_share * effort.reads;
  const double largest = std::min(effort.reads / fewest_terms, largest_term);
  DesignRace race(array, effort, random.fork(0), threads);
  enter_cantor_designs(race, scales_by_disorder(array, reads / 2, random.fork(1)), largest);
  enter_tree_designs(race, largest);
  // Disorder may be too rare for the race to meet. Only a tree finds it at whatever scale it has.
  if (!race.has_shown_a_loss()) return {tree_design(smallest_tree, 1), 2 * smallest_tree};
  return race.winner(reads / 2);
}

}  // namespace sublis::detail
