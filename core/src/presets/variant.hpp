#pragma once

#include "presets/parameters.hpp"
#include "procedures/tuning.hpp"

// What `basic`, `improved` and `guided` have in common.
#include "sublis/detail/algorithm.hpp"

namespace sublis::detail {

enum class Variant { basic, improved, guided };

inline constexpr Index most_levels = 10'000;
inline constexpr Index most_survey_points = 100'000;

/// The parameters of a variant.
std::vector<Parameter> variant_parameters(Variant variant);

/// Resolved parameters, as the procedures read them.
Tuning variant_tuning(Variant variant, const Settings& resolved);

/// The three presets. Each fills in what the user left out.
void apply_practical_preset(Variant variant, Settings& settings);
void apply_literal_preset(Variant variant, Settings& settings);
void apply_paper_preset(Variant variant, Settings& settings, Index n);

/// `resolved`, with each number scaled as the practical preset scales it on going to this `delta`.
/// Above 1 that is the least effort with which a walk still follows a line.
Settings at_effort_of(Variant variant, const Settings& resolved, double delta);

/// Fills in the paper's way for each departure. `settings` has "delta" and "samples".
void switch_departures_off(Variant variant, Settings& settings);

/// The log n of the paper's formulas. It is at least 2, or they would put rho above 1/2.
double paper_log(Index n);

/// The least C_1 and C_2 for which the paper's proofs go through.
inline constexpr double least_c1 = 20;
inline constexpr double least_c2 = 35;

/// Whether the variant's theorem covers a run with these parameters.
Coverage theorem_coverage(Variant variant, const Settings& resolved, Index n);

/// Whether every parameter has the value that the paper's formulas give it.
bool follows_formulas(Variant variant, const Settings& resolved, Index n);

/// The cost on a sorted array, with a refusal where the tables could not be held.
Forecast practical_forecast(const Tuning& tuning, Index n, double repeats);
/// These two refuse a run that could not be expected to end. The first judges by the worst case.
/// With small constants that lies far above any usual cost, so the second judges by one obstacle.
Forecast worst_case_forecast(const Tuning& tuning, Index n, double repeats);
Forecast one_obstacle_forecast(const Tuning& tuning, Index n, double repeats);

}  // namespace sublis::detail
