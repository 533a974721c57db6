#pragma once

#include <array>

#include "sublis/oracle.hpp"

// The tuned constants of contests. Lengths are in strata.

namespace sublis::detail {

// Care, and the effort within a probe.

/// With a care of c, a contest's tolerance falls by c^0.75 and its reads rise by c^1.2. Precision
/// costs more than in proportion.
inline constexpr double care_on_error = 0.75;
inline constexpr double care_on_reads = 1.2;

/// A contest within d probes only sways another. Its tolerance is 1 + d times as large, up to this;
inline constexpr int most_probe_tolerance = 3;
/// and it gets fewer reads by this factor at each depth, so that their sum stays bounded.
inline constexpr double probe_thrift = 6;

/// Within a probe a grid's sample is so many times smaller, and a splitter's serves so many times
/// the halvings.
inline constexpr int probe_coarseness = 2;

// Rounds.

/// What the holder's points count for when a challenger is chosen.
struct Doubt {
  double unsettled = 0;  ///< The worth of one that no race has covered.
  double trust = 1;      ///< The share of its worth that any other keeps.
};

/// The doubt grows step by step. So a strong rival is met first and where it runs, and is not lost
/// in one race with all the weak ones.
inline constexpr std::array<Doubt, 3> doubts = {{{.unsettled = 0.5}, {.unsettled = 0.15}, {}}};

/// One lucky probe is enough to beat a false rival, and leaves a patchy holder looking wholly true.
/// A shorter chain that is true would then never be called up, so at last the probes are doubted.
inline constexpr Doubt last_doubt = {.trust = 0.5};

/// A worthless point still counts a little, so that a challenger spans the box.
inline constexpr double least_worth = 1e-6;

/// A duel counts as at least one in so many parts of the box, so that there are few races.
inline constexpr Index short_duels = 8;

/// A wrong choice costs only around each corner: between them, the boxes below can mend it. So the
/// stake of a duel is `reaches_at_stake` times its reach, as a share of a box, or `least_stake`.
inline constexpr double reaches_at_stake = 8;
inline constexpr double least_stake = 1.0 / 6;

// Probes, and what they say.

/// Before any probe, a line is as likely true as false. What was believed weighs as one probe.
inline constexpr double even_odds = 0.5;
inline constexpr double belief_weight = 1;

/// A probe falls at random into the middle of a run, so that it keeps in step with no pattern.
inline constexpr double probe_margin = 0.15;
inline constexpr double probe_range = 0.7;

/// A probe is at most this share of the reach wide. A wider one could hold the rival.
inline constexpr double probe_reach_share = 0.5;

/// The steps in a probe are long or short by chance, so so many on each side are averaged too.
inline constexpr Index steps_around = 24;

/// A step so many times as wide, or as high, as the usual one is a jump. Ranks vary more, since
/// they count the points of other lines.
inline constexpr double jump_across = 8;
inline constexpr double jump_up = 16;

/// The usual step is the median of so many.
inline constexpr std::size_t usual_steps = 9;

/// A strand with more than one in so many of the strata matters, and needs probes of its own.
inline constexpr double long_strands = 50;

// Races.

/// A side whose probes find more than this share of it true may well pass a check,
inline constexpr double worth_a_check = 0.7;
/// which it gets if the reach is at least this share of the span.
inline constexpr double reach_for_a_check = 0.25;

/// The expected loss of a normal error, with a lead of z deviations, is close to
/// `loss_at_a_tie` * (1 - z / `sure_lead`)^4 deviations.
inline constexpr double loss_at_a_tie = 0.4;
inline constexpr double sure_lead = 3.2;

/// Of the stretch between two probes, about one part in so many may differ from both.
inline constexpr double unseen_parts = 3;

/// With so many probes within each reach, a change of sides that pays would have shown.
inline constexpr double probes_a_reach = 3;

/// The probes of two true lines differ by about so much.
inline constexpr double true_lines_spread = 0.35;

/// The tolerance for a side that has had no probe stops at so many times `contest_error`.
inline constexpr double untried_tolerance = 2;

}  // namespace sublis::detail
