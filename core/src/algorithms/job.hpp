#pragma once

#include <functional>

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

/// Parameters that several algorithms declare.
Parameter preset_parameter(bool in_paper);
Parameter delta_parameter();
Parameter repeats_parameter();
Parameter count_parameter(std::string name, std::string help, Index fallback, double max = 1e8);

/// Gives `name` the value `value`, unless the user gave it one.
inline void derive(Settings& settings, std::string_view name, Setting value) {
  if (!settings.contains(name)) settings.set(name, std::move(value));
}

/// A formula's value as a count: rounded up, and within [1, max_size].
Index as_count(double value);

/// A number for a message, to three digits.
std::string short_text(double number);

}  // namespace sublis::detail
