#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

#include "sublis/limits.hpp"
#include "sublis/oracle.hpp"
#include "sublis/order.hpp"
#include "sublis/settings.hpp"
#include "sublis/statistics.hpp"

namespace sublis {

/// On every array and for every parameter setting, lower <= LIS <= upper with probability at least
/// `confidence` over the seed. The bounds are in elements.
struct Interval {
  double lower = 0;
  double upper = 0;
  double confidence = 0;
  std::int64_t queries = 0;  ///< Not part of `Result::queries`.
  bool exact = false;        ///< The whole array was read, so both bounds are the LIS.
  std::string limit;         ///< The field of `Limits` that ended the narrowing early, if one did.
};

struct Options {
  /// The name of any algorithm, which runs as it is. "auto" gives a `certified` answer: by `exact`
  /// where that is about as quick, and otherwise by `guided` with an interval.
  std::string algorithm = "auto";
  /// Overrides of the algorithm's parameters, such as `{{"delta", 0.02}}`.
  Settings parameters;
  std::uint64_t seed = 1;
  /// Also bound the LIS from both sides, with further reads.
  bool interval = false;
  /// The result, query counts included, is the same for any number of threads. Only its `memory`
  /// may vary, and the reads of a step that is broken off: at a limit or a budget, or in a proof.
  int threads = 1;
  Limits limits;
  /// Narrow the interval until it lies within `delta` * n of the estimate, as "auto" always does. A
  /// limit then gives a result that is not `certified`, in place of LimitExceeded.
  bool certify = false;
  /// The least probability with which the interval holds the LIS, however long it is narrowed.
  double confidence = 0.95;
  /// Called on the calling thread as the interval narrows. Its `queries` are all reads so far.
  std::function<void(const Interval&)> progress;
  /// Which subsequences count. For a strict order see `Result::ranked`.
  Order order = Order::non_decreasing;
};

/// The share of the elements that lie outside an LIS.
struct Distance {
  double lower = 0;      ///< The paper's answer: the distance is meant to lie in [lower, upper].
  double upper = 0;      ///< (1 + tau) * lower, at most 1, unless `at_most`.
  bool at_most = false;  ///< Too small to resolve: `lower` is 0 and `upper` is all that is known.
  int rounds = 0;        ///< Runs of the estimator in the halving loop.
};

struct Result {
  double estimate = 0;               ///< The length of a longest subsequence in `Options::order`.
  std::int64_t queries = 0;          ///< Reads of one position; a repeated read counts again.
  double seconds = 0;                ///< Without the interval, unless it was certified.
  std::optional<Interval> interval;  ///< From "auto", `Options::interval` or `certify`.
  std::optional<Distance> distance;  ///< From the algorithm "distance".
  std::string algorithm;             ///< The one that ran; never "auto".
  Settings parameters;               ///< Every parameter, as resolved for this array's length.
  std::vector<LevelStatistics> levels;  ///< The levels that were reached, the highest first.
  /// From "auto" or `Options::certify`: whether the interval lies within the tolerance of the
  /// estimate.
  bool certified = false;
  /// If it does not: the side that is too far away, "lower", "upper" or "both".
  std::string loose;
  /// In a strict order an estimator needs a value and its index to share 64 bits. True if they did
  /// not, so that it first read and ranked the whole array. Above 2^26 elements that is refused.
  bool ranked = false;
  /// The peak bytes of the algorithm's own tables, those of the interval included.
  std::int64_t memory = 0;
};

/// Estimates the LIS of `array`. The result is a function of the array and the options alone.
/// By default it is `certified`: exact, or within `delta` * n at the `confidence` of the options.
/// Throws InputError for a bad option, before any read; for a strict order that cannot be served;
/// and LimitExceeded.
Result estimate(const Oracle& array, const Options& options = {});

/// The same for a vector, array or span of numbers.
template <std::ranges::contiguous_range Range>
Result estimate(const Range& elements, const Options& options = {}) {
  return estimate(SpanOracle<std::ranges::range_value_t<Range>>(elements), options);
}

/// The same for function(0), ..., function(size - 1).
template <ElementFunction F>
Result estimate(Index size, F function, const Options& options = {}) {
  return estimate(FunctionOracle<F>(size, std::move(function)), options);
}

}  // namespace sublis
