#pragma once

#include "sublis/oracle.hpp"

// The tuned constants of the shared search for a splitter, and of the survey.

namespace sublis::detail {

/// An array with fewer elements for each of `survey_points` gets no survey: it would read much.
inline constexpr double elements_a_survey_point = 64;

/// A width is calm if a blind cut would lose at most so many of the survey's spots. A whole one is
/// too many.
inline constexpr double calm_loss = 0.75;

/// The sample at a calm scale, in place of `splitter_samples`. It need only find the line.
inline constexpr Index calm_samples = 16;

/// Any two points may be in order, so a calm sample must show a chain of at least so many.
inline constexpr Index shortest_calm_chain = 3;

/// A sample supplies the splitter of a box below only while its chain has so many points there.
/// At a calm scale it only has to place the cut; elsewhere it also has to show it safe.
inline constexpr std::size_t fewest_calm_heir_points = 2;
inline constexpr std::size_t fewest_heir_points = 6;

}  // namespace sublis::detail
