#pragma once

#include "algorithms/job.hpp"
#include "procedures/tuning.hpp"

// What `basic`, `improved` and `guided` have in common.

namespace sublis::detail {

enum class Variant { basic, improved, guided };

inline constexpr Index most_levels = 10'000;

/// The parameters of a variant.
std::vector<Parameter> variant_parameters(Variant variant);

/// Resolved parameters, as the procedures read them.
Tuning variant_tuning(Variant variant, const Settings& resolved);

/// The two presets. Each fills in what the user left out.
void apply_practical_preset(Variant variant, Settings& settings);
void apply_paper_preset(Variant variant, Settings& settings, Index n);

/// The cost on a sorted array, with a refusal where the tables could not be held.
Forecast practical_forecast(const Tuning& tuning, Index n, double repeats);
/// A worst-case count, with a refusal where the run could not be expected to end.
Forecast paper_forecast(const Tuning& tuning, Index n, double repeats);

}  // namespace sublis::detail
