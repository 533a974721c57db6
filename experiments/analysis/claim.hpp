#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/metrics.hpp"
#include "sublis/detail/parameter.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// What a claim says of its metric in each cell.
enum class ClaimForm {
  runs,      ///< Every run, or a run with some probability, is within the bounds.
  mean,      ///< The mean is.
  quantile,  ///< A quantile is.
  contest,   ///< A run is better by some factor than a rival's on the same array and seed.
  exponent   ///< That of each series is within the bounds.
};

/// A cell of a contest, with one that it must beat. The rival is null if it has none.
struct Match {
  const Cell* cell = nullptr;
  const Cell* rival = nullptr;
};

/// A claim of a config, bound to the cells of its sweep. docs/claims.md describes the keys.
struct Claim {
  std::string name;
  std::string tier;  ///< Empty for the claim as it stands outside any tier.
  const ClaimMetric* metric = nullptr;
  ClaimForm form = ClaimForm::runs;
  std::optional<double> at_least;
  std::optional<double> at_most;
  /// The chance that a run must have of being within the bounds, or of beating its rival. Without
  /// it, every run must be. A quantile is judged as such a chance too.
  std::optional<double> probability;
  std::optional<double> quantile;
  std::optional<double> cap;     ///< For a mean: no value is taken to be larger than this in size.
  std::optional<double> factor;  ///< Of a contest.
  std::string rival;             ///< The pattern "beats" of a contest, in words.
  std::vector<Match> matches;
  double confidence = 0;
  std::int64_t trials = 0;  ///< It is judged on so many of each cell's first trials.
  Settings bound_terms;     ///< For `paper_bound`: the "tau" and "delta" that the claim gives.
  std::vector<const Cell*> cells;
  /// Each KEY=VALUE of "where" or "beats" that no matching cell has. The claim then fails.
  std::vector<std::string> absent;

  /// Such as "abs_error <= 0.01 with probability 0.9".
  [[nodiscard]] std::string statement() const;

  /// The metric of a run in `cell`, if it has one. Not for an exponent.
  [[nodiscard]] std::optional<double> value_of(const Cell& cell, const Outcome& run) const;

  /// The error that the theorem of the cell's variant allows that run, as a share of n.
  [[nodiscard]] double paper_bound(const Cell& cell, const Outcome& run) const;

  /// `cells`, and their rivals. Each comes once.
  [[nodiscard]] std::vector<const Cell*> judged_cells() const;

  /// How far `value` is outside the bounds. Zero or less within them. In a contest the value is the
  /// rival's metric over the cell's.
  [[nodiscard]] double excess(double value) const;
};

/// The keys of a claim that hold one value. The others are "where", "beats" and "tiers".
const std::vector<detail::Parameter>& claim_keys();

/// Every claim of the config, and after each its form in each of its tiers. `sweep` must outlive
/// them. Throws ParameterError, naming the key.
std::vector<Claim> read_claims(const Sweep& sweep);

}  // namespace sublis::experiments
