#include "composites/bounds.hpp"

#include <algorithm>
#include <cmath>

#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

bool has_exact_lis(const Shape& shape) { return shape.lis && !shape.lis->asymptotic; }

Bounds whole_bounds(const Shape& shape) {
  const double n = length_of(shape);
  if (has_exact_lis(shape)) return {shape.lis->length, shape.lis->length};
  if (shape.bounds) return *shape.bounds;
  if (!shape.lis) return {1, n};
  // The asymptotic formulas of the plain families are off by a term of order sqrt(n).
  const double doubt = luck(n) + 2 * std::sqrt(n);
  return {std::max(1.0, shape.lis->length - doubt), std::min(n, shape.lis->length + doubt)};
}

}  // namespace

double luck(double terms, double tries) {
  return std::sqrt(terms * (bound_confidence + std::log(std::max(1.0, tries))) / 2);
}

Bounds lis_bounds(const Shape& shape, double keep) {
  const Bounds whole = whole_bounds(shape);
  if (keep >= 1) return whole;
  const Bounds plain{keep * whole.low, std::min(whole.high, keep * length_of(shape))};
  if (!shape.thinned) return plain;
  const Bounds own = shape.thinned(keep);
  return {std::max(plain.low, own.low), std::min(plain.high, own.high)};
}

Shape solved_if_short(Shape part) {
  constexpr Index longest_solved = Index{1} << 14;
  if (part.array->size() <= longest_solved && !has_exact_lis(part)) {
    part.lis = exactly(lis_length(*part.array));
  }
  return part;
}

Shape with_bounds(Shape shape, std::function<Bounds(double keep)> thinned) {
  const double n = length_of(shape);
  const Bounds raw = thinned(1);
  const Bounds bounds{std::max(raw.low, std::min(1.0, n)), std::min(raw.high, n)};
  shape.bounds = bounds;
  shape.thinned = std::move(thinned);
  shape.lis.reset();
  if (bounds.high - bounds.low <= widest_stated_bounds * n) {
    shape.lis = {.length = (bounds.low + bounds.high) / 2, .asymptotic = bounds.low < bounds.high};
  }
  return shape;
}

}  // namespace sublis::detail
