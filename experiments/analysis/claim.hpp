#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/metrics.hpp"
#include "sublis/detail/parameter.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// A claim of a config, bound to the cells of its sweep. docs/claims.md describes the keys.
struct Claim {
  std::string name;
  std::string tier;  ///< Empty for the claim as it stands outside any tier.
  const ClaimMetric* metric = nullptr;
  std::optional<double> at_least;
  std::optional<double> at_most;
  std::optional<double> probability;  ///< Without it, every run must be within the bounds.
  double confidence = 0;
  std::int64_t trials = 0;  ///< It is judged on so many of each cell's first trials.
  Settings bound_terms;     ///< For `paper_bound`: the "tau" and "delta" that the claim gives.
  std::vector<const Cell*> cells;
  /// Each KEY=VALUE of "where" that no cell has. In a list, a misspelt one would go unnoticed.
  std::vector<std::string> absent;

  /// Such as "abs_error <= 0.01 with probability 0.9".
  [[nodiscard]] std::string statement() const;

  /// The metric of a run in `cell`, if it has one. Not for an exponent.
  [[nodiscard]] std::optional<double> value_of(const Cell& cell, const Outcome& run) const;

  /// The error that the theorem of the cell's variant allows that run, as a share of n.
  [[nodiscard]] double paper_bound(const Cell& cell, const Outcome& run) const;

  /// How far `value` is outside the bounds. Zero or less within them.
  [[nodiscard]] double excess(double value) const;
};

/// The keys of a claim that hold one value. The others are "where" and "tiers".
const std::vector<detail::Parameter>& claim_keys();

/// Every claim of the config, and after each its form in each of its tiers. `sweep` must outlive
/// them. Throws ParameterError, naming the key.
std::vector<Claim> read_claims(const Sweep& sweep);

}  // namespace sublis::experiments
