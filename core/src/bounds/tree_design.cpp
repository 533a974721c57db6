#include "bounds/tree_design.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/look.hpp"

namespace sublis::detail {
namespace {

constexpr Index look_size = 128;
/// A piece with fewer reads than this is not worth a look.
constexpr double least_reads = 32;

std::vector<Index> even_cuts(const Piece& piece, Index parts) {
  std::vector<Index> cuts;
  for (Index k = 1; k < parts; ++k)
    cuts.push_back(piece.window().begin + piece.width() / parts * k);
  return cuts;
}

/// Reads at most `reads` neighbours.
void take_patch(Term& term, Piece piece, double reads) {
  const auto width = static_cast<double>(piece.width());
  piece.keep_one_step(std::llround(std::ceil(width / std::ceil(width / std::max(1.0, reads)))));
  term.pieces.push_back(piece);
}

/// Narrows `piece` and `look` at free gaps for as long as the look is fine enough to trust.
void follow_free_gaps(const Term& term, Piece& piece, Look& look) {
  const Index finest = look.size() / (look.is_sorted() ? 16 : 3);
  while (look.size() > finest) {
    const std::optional<Index> gap = look.free_gap();
    if (!gap) return;
    const bool left = piece.keep_one_side(look.locate(term.array, {&*gap, 1}).front());
    look = left ? look.part(0, *gap) : look.part(*gap, look.size());
  }
}

struct Tree {
  double reads;

  void descend(Term& term, Piece piece, Index spread) const {
    const double own_reads = reads * piece.weight();
    while (own_reads >= least_reads &&
           static_cast<double>(piece.width()) > std::max<double>(own_reads, look_size)) {
      const Arena::Scope scope(term.scratch);
      const Box window = piece.window();
      Look look(term.scratch, stratified_sample(term.array, term.scratch, window, look_size,
                                                term.random.fork(window.begin, window.end)));
      if (!look.free_gap()) look = look.without_strays();
      if (look.size() < look_size / 8) return scatter(term, piece, own_reads);

      follow_free_gaps(term, piece, look);
      if (2 * piece.width() <= window.width()) continue;
      const std::vector<Index> gaps = look.gaps_between_runs();
      if (gaps.empty()) {
        piece.keep_one_side(piece.window().begin + piece.width() / 2);
        continue;
      }
      return piece.keep_all_parts(look.locate(term.array, gaps), [&](const Piece& run) {
        run.keep_all_parts(even_cuts(run, std::llround(static_cast<double>(spread) * run.weight())),
                           [&](const Piece& part) { descend(term, part, 1); });
      });
    }
    take_patch(term, piece, own_reads);
  }

  /// For a window without structure: as many patches as each has reads.
  static void scatter(Term& term, const Piece& piece, double reads) {
    const double each = std::sqrt(reads);
    piece.keep_all_parts(even_cuts(piece, std::llround(each)),
                         [&](const Piece& part) { take_patch(term, part, each); });
  }
};

}  // namespace

Design tree_design(double reads, Index spread) {
  return [=](Term& term, Piece piece) { Tree{reads}.descend(term, piece, spread); };
}

}  // namespace sublis::detail
