#pragma once

#include <functional>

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

  /// A job within this one, with a stream of its own.
  template <class... Labels>
  [[nodiscard]] Job inner(const Settings& own_parameters, Labels... labels) const {
    return {array, own_parameters, random.fork(labels...), threads, tally, lower, {}, exact_lis};
  }
};

}  // namespace sublis::detail
