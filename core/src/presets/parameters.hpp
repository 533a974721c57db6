#pragma once

#include <string>
#include <utility>

#include "sublis/detail/parameter.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// Parameters that several algorithms declare.
Parameter preset_parameter(bool in_paper);
Parameter delta_parameter();
Parameter repeats_parameter();
Parameter count_parameter(std::string name, std::string help, Index fallback, double max = 1e8);

/// Gives `name` the value `value`, unless the user gave it one.
inline void derive(Settings& settings, std::string_view name, Setting value) {
  if (!settings.contains(name)) settings.set(name, std::move(value));
}

/// A sample may have to be held in memory.
inline constexpr Index most_samples = 100'000'000;

/// Declares the "samples" that `derive_samples` sets.
Parameter samples_parameter(std::string help, const std::string& usual);

/// The part of the `query_budget` that each of the "repeats" gets.
double budget_of_a_repeat(const Settings& settings);

/// Sets "samples", each of which takes up to `reads`: as given, or else `usual`. With a
/// `query_budget` they are as many as that pays for, unless fewer were given.
void derive_samples(Settings& settings, Index usual, double reads);

/// The chance with which the guarantee of a rival algorithm may fail.
inline constexpr double proved_risk = 0.01;

/// Hoeffding's bound: how far the mean of so many independent terms in [0, 1] may lie on one side
/// of its expectation, for each of exp(`log_means`) means at once, but for half of `proved_risk`.
double hoeffding_margin(double terms, double log_means = 0);

/// A formula's value as a count: rounded up, and within [1, max_size].
Index as_count(double value);

/// A number for a message, to three digits.
std::string short_text(double number);

}  // namespace sublis::detail
