#pragma once

#include "sublis/oracle.hpp"

// The tuned constants of spot checks, and of the samples in which lines are sought.

namespace sublis::detail {

/// A box with no sampled point may hold about this many.
inline constexpr double unseen_points = 1;

/// A count this many standard deviations from its mean is not put down to chance. Counts are tested
/// at every step of a walk, so false alarms must be rare.
inline constexpr double telling_deviations = 3;

/// The reads of a spot at one scale: one on each side at first, and then as the density of its line
/// asks. One that has fewer than about one in `most_spot_reads` of the elements is not followed.
inline constexpr int first_spot_reads = 2;
inline constexpr int most_spot_reads = 32;

/// More neighbours than this at one scale show that half the reads would do.
inline constexpr int enough_neighbours = 2;

/// Fewer spots would too often pass a chain that is half false.
inline constexpr Index fewest_spots = 8;

/// Most chains that fail do so at once, so a few spots go first.
inline constexpr Index first_spots = 3;

/// A few points of any chain are noise that happens to fit. So spots may fail, as long as they
/// stand for at most this share of `contest_error`, and of the chain.
inline constexpr double failed_error_share = 0.5;
inline constexpr double failed_chain_share = 0.05;

/// A sample above the usual size takes at most one in so many indices, to stay sublinear.
inline constexpr Index sparsest_top_sample = 128;

/// The reach of a rival is the median over so many of its points, which a few strays do not move.
inline constexpr std::size_t reach_points = 15;

}  // namespace sublis::detail
