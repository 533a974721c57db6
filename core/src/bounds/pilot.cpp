#include "bounds/pilot.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bounds/cantor_design.hpp"
#include "bounds/tree_design.hpp"

namespace sublis::detail {
namespace {

/// Equal terms must be about so many, divided by the tolerance, to come within it, and others more.
/// That limits their size.
constexpr double fewest_terms = 8;
constexpr double largest_term = 0x1p21;
constexpr int fewest_scales = 4;
constexpr double smallest_tree = 256;
constexpr double usual_tree = 1024;
/// How much two designs may differ on a part of the array that no term has met.
constexpr double unseen_difference = 0.25;

// These are shares of `PilotBrief::reads`.
constexpr double for_scales = 0.125;
constexpr double for_later_heats = 0.25;
/// A design that needs no more than this ends the search, which would cost about as much.
constexpr double cheap_enough = 0.5;

/// The terms that each design gets. An array that needs many reads often has unlike parts, and a
/// few terms would miss some of them.
Index first_heat(const PilotBrief& brief) {
  return std::clamp<Index>(std::llround(std::sqrt(brief.reads) / 128), 8, 32);
}

std::vector<double> draw_losses(const CountingOracle& array, const Design& design, Index count,
                                Random random, int threads) {
  std::vector<double> terms = draw_terms(array, design, count, random, threads);
  for (double& term : terms) term = 1 - term;
  return terms;
}

double standard_error(std::span<const double> values) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / (count - 1) / count);
}

struct Entrant {
  Design design;
  bool is_holder = false;
  Source source;
  std::vector<double> losses;  ///< In the order of their drawing.
  double promise = 0;

  /// By a plain promise, a design whose terms vary much would often win by luck.
  [[nodiscard]] double cautious(double promised) const { return promised - 2 * source.doubt(); }
  [[nodiscard]] double cautious_promise() const { return cautious(promise); }
};

class DesignRace {
 public:
  DesignRace(const CountingOracle& array, const PilotBrief& brief, Random random, int threads)
      : array_(array), brief_(brief), random_(random), threads_(threads) {}

  /// Runs the design's first heat, unless the race is decided. Returns its reads a term.
  double enter(Design design, bool is_holder = false) {
    if (is_decided()) return Limits::none;
    entrants_.push_back({std::move(design), is_holder});
    run_heat(entrants_.back());
    return entrants_.back().source.reads_a_term();
  }

  [[nodiscard]] bool has_shown_a_loss() const {
    return std::ranges::any_of(entrants_,
                               [](const Entrant& entrant) { return entrant.source.mean() > 1e-9; });
  }

  /// Doubles the terms of all that may still win, until one is left and its mean is well known, or
  /// the race is decided, or its reads are spent.
  Entrant winner() {
    for (double spent = 0;;) {
      const bool decided = is_decided();
      std::ranges::stable_sort(entrants_, {}, &Entrant::cautious_promise);
      Entrant leader = std::move(entrants_.back());
      entrants_.pop_back();
      std::erase_if(entrants_, [&](const Entrant& rival) { return is_beaten(rival, leader); });
      spent += leader.source.reads();
      for (const Entrant& rival : entrants_) spent += rival.source.reads();
      const bool is_known = entrants_.empty() && leader.source.doubt() < brief_.tolerance / 4;
      if (decided || is_known || spent > for_later_heats * brief_.reads) return leader;
      entrants_.push_back(std::move(leader));
      for (Entrant& entrant : entrants_) run_heat(entrant);
    }
  }

 private:
  // All entrants get the same anchors, so that they are compared on the same parts of the array.
  void run_heat(Entrant& entrant) {
    const Index drawn = std::ssize(entrant.losses);
    const std::int64_t before = array_.budget().queries();
    const std::vector<double> losses = draw_losses(
        array_, entrant.design, std::max(drawn, first_heat(brief_)), random_.fork(drawn), threads_);
    entrant.losses.insert(entrant.losses.end(), losses.begin(), losses.end());
    entrant.source.note(losses, static_cast<double>(array_.budget().queries() - before));
    entrant.promise = entrant.source.promise(brief_.reads, brief_.risk);
  }

  [[nodiscard]] bool is_decided() const {
    return std::ranges::any_of(entrants_, [&](const Entrant& entrant) {
      const double cheaply = entrant.source.promise(cheap_enough * brief_.reads, brief_.risk);
      return entrant.cautious(cheaply) >= brief_.goal;
    });
  }

  /// Whether `rival` is unlikely to be much better than `leader`.
  [[nodiscard]] bool is_beaten(const Entrant& rival, const Entrant& leader) const {
    std::vector<double> differences(rival.losses.size());
    std::ranges::transform(rival.losses, leader.losses, differences.begin(), std::minus{});
    const double doubt = 2 * standard_error(differences) + unseen_difference / rival.source.size();
    return rival.promise + doubt <= leader.promise + brief_.tolerance / 16;
  }

  const CountingOracle& array_;
  PilotBrief brief_;
  Random random_;
  int threads_;
  std::vector<Entrant> entrants_;
};

void enter_cantor_designs(DesignRace& race, const std::vector<int>& scales, double largest) {
  const int most_scales = std::ilogb(largest);
  for (int count = std::max(most_scales - 6, fewest_scales + most_scales % 2); count <= most_scales;
       count += 2) {
    race.enter(cantor_design(std::span(scales).first(std::min<Index>(count, std::ssize(scales)))));
  }
}

void enter_tree_designs(DesignRace& race, double largest) {
  // A tree's looks can cost many times its points, so a larger one enters only if it may fit.
  for (double points = smallest_tree; points <= largest; points *= 4) {
    if (race.enter(tree_design(points, 1)) > largest) break;
    if (points > usual_tree) race.enter(tree_design(points, std::llround(points / 512)));
  }
}

}  // namespace

std::optional<ChosenDesign> choose_design(const CountingOracle& array, const PilotBrief& brief,
                                          const Design& holder, Random random, int threads) {
  enum class Stream { race, scales, terms };
  const double terms =
      fewest_terms / brief.tolerance * std::max(1.0, brief.variance / brief.tolerance);
  const double largest = std::clamp(brief.reads / terms, smallest_tree, largest_term);
  DesignRace race(array, brief, random.fork(Stream::race), threads);
  if (holder) race.enter(holder, /*is_holder=*/true);
  enter_cantor_designs(
      race, scales_by_disorder(array, for_scales * brief.reads, random.fork(Stream::scales)),
      largest);
  enter_tree_designs(race, largest);

  // Disorder may be too rare for the race to meet. Only a tree finds it at whatever scale it has.
  Entrant winner{tree_design(usual_tree, 1)};
  if (race.has_shown_a_loss()) {
    winner = race.winner();
  } else {
    DesignRace walkover(array, brief, random.fork(Stream::race), threads);
    walkover.enter(winner.design);
    winner = walkover.winner();
  }
  if (winner.is_holder) return std::nullopt;
  winner.source.draw = [array, threads, design = winner.design, stream = random.fork(Stream::terms),
                        batches = 0](Index count) mutable {
    return draw_losses(array, design, count, stream.fork(batches++), threads);
  };
  return ChosenDesign{std::move(winner.design), std::move(winner.source)};
}

}  // namespace sublis::detail
