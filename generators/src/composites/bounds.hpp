#pragma once

#include <functional>

#include "sublis/detail/shape.hpp"

// How an array that is built from parts learns its LIS: each rule gives bounds, and a length is
// stated only where they meet. docs/proofs.md derives the rules.

namespace sublis::detail {

/// The widest bounds, as a share of n, whose middle is stated as an asymptotic LIS.
inline constexpr double widest_stated_bounds = 0.004;

/// A bound that rests on chance fails with probability at most exp(-this).
inline constexpr double bound_confidence = 12;

inline double length_of(const Shape& shape) { return static_cast<double>(shape.array->size()); }

/// How far from its mean the luckiest of `tries` sums can lie, if each has `terms` independent
/// terms that can move it by at most 1 (McDiarmid's inequality).
double luck(double terms, double tries = 1);

/// Bounds on the LIS of `shape`. With `keep` below 1, they hold the mean LIS of what is left when
/// each element is kept with that probability. That is not `keep` times the LIS: a falling block
/// keeps its one element of a chain for as long as it keeps any.
Bounds lis_bounds(const Shape& shape, double keep = 1);

/// `part`, with its exact LIS if it is short: where it is repeated, its luck never averages out.
Shape solved_if_short(Shape part);

/// `shape` with the rule `thinned`, its bounds, and the LIS that they settle, if any.
Shape with_bounds(Shape shape, std::function<Bounds(double keep)> thinned);

}  // namespace sublis::detail
