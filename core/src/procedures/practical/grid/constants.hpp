#pragma once

#include "sublis/oracle.hpp"

// The tuned constants of the lazy grid. "Negligible" is `negligible_share` of a sample.

namespace sublis::detail {

// When no contest is needed.

/// A chain of at most so many times the negligible length is no rival: it must be well above what
/// would be given up. Nor do so few further points call for a larger sample.
inline constexpr double faint_rival = 2;

/// k points in random order hold a chain of about 2 sqrt(k), and seldom more than this times that
/// root.
inline constexpr double chance_chain = 2.2;

/// Noise in a band holds longer chains than that, up to so many times the negligible length.
inline constexpr double longest_noise = 5;

/// In noise, the second longest chain has more than this share of the length of the longest.
inline constexpr double noise_rival_share = 0.75;

// When a first sample is enough.

/// One in which a smaller share of the points lies in the box is too coarse for faint lines.
inline constexpr double well_filled = 0.5;

/// Two chains that lie so many strata apart are told apart as well as by a larger sample.
inline constexpr double strata_far_apart = 32;

// Free cuts.

/// A cut may cost a few strata that the sample happened to miss, so there is one for so many strata
/// of the full sample, up to `most_free_boxes`.
inline constexpr double strata_a_free_box = 256;
inline constexpr Index most_free_boxes = 16;

/// Cuts that leave a box with more than this share of the width would soon be needed again.
inline constexpr double widest_free_box = 0.75;

/// Cuts may come at several scales, so each set may lose only one in so many parts of
/// `contest_error`.
inline constexpr double free_cuts_an_error = 5;

/// The reads that sharpen a corner, in each of two places. What is still cut off falls by as much.
inline constexpr Index reads_a_gap = 16;

// The boxes along the winner.

/// However wide the boxes after a contest may be, they are about so many or more.
inline constexpr double fewest_boxes = 8;

/// Where a rival runs close beside a chain, the better of the two may change from place to place,
/// and a sample of the whole box is too coarse to follow either. So the box is first cut into a
/// few, each of which has its own contest. They are `costs_a_box` times as wide as a wrong corner
/// costs, and that pays only if there are more than `fewest_local_boxes`.
inline constexpr double costs_a_box = 20;
inline constexpr double fewest_local_boxes = 3;

/// A box as wide as this share of the rival's reach shuts it out, with a margin.
inline constexpr double shutting_share = 0.75;

/// A change in a chain's density is sought at up to `most_marks` places, which bounds the time, and
/// at least `points_a_mark` points apart, since fewer show none.
inline constexpr Index most_marks = 256;
inline constexpr Index points_a_mark = 4;

}  // namespace sublis::detail
