#include "families/family.hpp"

namespace sublis::detail {
namespace {

/// A chain takes one element of each block.
Shape make_block_decreasing(Settings& settings) {
  const Rows blocks = whole_rows(settings.integer("n"), settings.integer("block"));
  const Divisor block(blocks.width);
  Shape shape = permutation(blocks.size, exactly(blocks.count),
                            [=](Index i) { return falling_blocks(i, blocks.size, block); });
  shape.tiling.length = blocks.width;
  shape.thinned = [=](double keep) {
    const double emptied = std::pow(1 - keep, static_cast<double>(blocks.width));
    const double left = static_cast<double>(blocks.count) * (1 - emptied);
    return Bounds{left, left};
  };
  return shape;
}

}  // namespace

Generator block_decreasing_generator() {
  return {.name = "block_decreasing",
          .help = "rising blocks, each falling",
          .parameters = {length_parameter(), count_parameter("block", "the length of a block")},
          .make = make_block_decreasing};
}

}  // namespace sublis::detail
