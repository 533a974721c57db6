#pragma once

#include <functional>
#include <vector>

#include "bounds/piece.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

/// One weighted sample of the array, while a design draws it.
struct Term {
  const CountingOracle& array;
  Arena& scratch;
  Random random;              ///< For the design's own use. No anchor depends on it.
  std::vector<Piece> pieces;  ///< Those to be read whole, from left to right.
};

/// Every point of the pieces, in the scratch arena.
Sample read_pieces(const Term& term);

/// A way to turn a piece into pieces that are narrow enough to read. It may read the array as it
/// likes, and must hand every part that it makes to `Term::pieces`.
using Design = std::function<void(Term&, Piece)>;

/// Draws `count` independent samples by `design`, and returns the weight of the heaviest chain of
/// each. These lie in [0, 1], and their expected average is at least LIS / n.
std::vector<double> draw_terms(const CountingOracle& array, const Design& design, Index count,
                               Random random, int threads);

}  // namespace sublis::detail
