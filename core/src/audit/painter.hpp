#pragma once

#include <span>

#include "audit/known_chain.hpp"
#include "sublis/detail/diagnosis.hpp"

namespace sublis::detail {

/// Picks what a figure can show of a diagnosed run. The picture's size is bounded.
class Painter {
 public:
  /// Starts `picture` with a sample of `array`.
  Painter(const CountingOracle& array, LossPicture& picture);

  /// Each box of a splitter tree is offered, a parent before its children.
  void add_split_box(const Box& box, bool terminal);
  void add_grid_boxes(const Box& terminal, std::span<const Box> chain);

  /// Marks points of `chain` that lie in none of `kept`, in proportion to `losses`.
  void add_lost(KnownChain chain, std::span<const Box> kept, const Losses& losses);

 private:
  LossPicture& picture_;
  double share_;           ///< Of the elements, those that are shown.
  Index narrowest_;        ///< A box narrower than this is not looked into.
  Index drawn_up_to_ = 0;  ///< The end of the last such box.
};

}  // namespace sublis::detail
