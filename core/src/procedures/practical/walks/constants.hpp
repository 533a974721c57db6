#pragma once

#include "sublis/oracle.hpp"

// The tuned constants of the top sample and its walks.

namespace sublis::detail {

/// Where walks are costly, a mean with so many times the target error will do. Only a worse one
/// may use more than `usual_budget_share` of the budget.
inline constexpr double rough_error_factor = 3;
inline constexpr double usual_budget_share = 1.0 / 3;

/// Fewer scores would say too little of their own variance.
inline constexpr Index fewest_scores = 64;

/// A run that has made fewer reads than this for each of `samples` is cheap, and aims at a smaller
/// error, down to `finest_error_share` of the target.
inline constexpr double cheap_reads = 8e3;
inline constexpr double finest_error_share = 0.25;

/// The factors by which the sample grows at one step. Many small steps would lose the gain of
/// strata, and one large step would trust a variance that few scores gave.
inline constexpr double least_growth = 1.5;
inline constexpr double most_growth = 4;

/// A step of under one in so many of the scores would change little.
inline constexpr Index sliver = 16;

/// A batch is taken in so many interleaved passes, so that a budget can end it between two. Each
/// pass must have `fewest_in_a_pass` scores, to be a fair sample by itself.
inline constexpr Index batch_passes = 4;
inline constexpr Index fewest_in_a_pass = 16;

/// At odds of so many times `max_samples`, no other walk is likely to come the same way.
inline constexpr double lonely_factor = 2;

}  // namespace sublis::detail
