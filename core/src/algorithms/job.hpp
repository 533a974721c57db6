#pragma once

#include <functional>
#include <optional>

#include "presets/parameters.hpp"
#include "runtime/counting_oracle.hpp"
#include "runtime/tally.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

class Bound;

/// One repeat of an algorithm on an array that is not empty.
struct Job {
  CountingOracle array;
  const Settings& parameters;
  Random random;
  int threads = 1;
  Tally& tally;            ///< Shared by all repeats.
  Bound* lower = nullptr;  ///< If set, the walks of an estimate are bet on for it.
  Result result;
  /// Solves the array in the order that was asked for. In a strict one, `array` is another: see
  /// orders/untied.hpp.
  std::function<Index()> exact_lis;
  bool may_sample = true;  ///< If not, an interval comes from `exact_lis`.
  double top_share = 1;    ///< Of `top_sample_queries`, if there is no `query_budget`.
  /// Set by a run that chose other parameters for its classifier, to suit a `query_budget`.
  std::optional<Settings> effort;

  /// This repeat's part of the `query_budget`.
  [[nodiscard]] double allowance() const { return budget_of_a_repeat(parameters); }

  /// A job within this one, with a stream of its own.
  template <class... Labels>
  [[nodiscard]] Job inner(const Settings& own_parameters, Labels... labels) const {
    return {
        array,      own_parameters, random.fork(labels...), threads, tally, lower, {}, exact_lis,
        may_sample, top_share};
  }
};

}  // namespace sublis::detail
