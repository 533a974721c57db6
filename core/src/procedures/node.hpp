#pragma once

#include <span>
#include <stdexcept>

#include "runtime/memo.hpp"
#include "sublis/detail/box.hpp"

namespace sublis::detail {

struct Split;
struct Splitter;
struct GridChain;

/// A box of a splitter tree, with all that has been worked out about it. The trees of all levels
/// hang together as one memo, which grows only where samples go.
struct Node {
  /// The root of the splitter tree of `box` at `level`.
  static Node root(const Box& box, int level) { return {box, box.low, box.high, 0, level}; }

  /// The same box, with nothing worked out.
  [[nodiscard]] Node blank() const {
    return {box, root_low, root_high, threshold, level, phase, depth, inherited};
  }

  /// T|B, where B is the root of this node's tree.
  [[nodiscard]] Box strip() const { return {box.begin, box.end, root_low, root_high}; }

  Box box;
  Value root_low = 0;
  Value root_high = 0;
  Index threshold = 0;  ///< The improved TerminalBox's theta on entering the box, once above omega.
  int level = 0;
  int phase = 0;  ///< On entering the box.
  int depth = 0;
  const Splitter* inherited = nullptr;  ///< See Splitter::halves.

  Memo<Split*> split;  ///< Null for a terminal box, which has one of the following.
  Memo<GridChain*> chain;
  Memo<Index> narrow_lis;
  Memo<std::span<const Index>*> narrow_members;
};

/// Throws std::logic_error unless `corners` lie in `box`, each right of and above the last. That is
/// all that keeps the good set increasing, so the lower bound rests on it and on no heuristic.
inline void require_rising(Box box, std::span<const Corner> corners) {
  for (const Corner corner : corners) {
    if (!box.holds(corner)) throw std::logic_error("the corners of a chain of boxes do not rise");
    box = Box::between(corner, box.top_right());
  }
}

/// The two boxes into which a splitter cuts its node.
struct Split {
  Node left;
  Node right;
  double left_weight = 0;  ///< See Splitter::left_weight.
};

}  // namespace sublis::detail
