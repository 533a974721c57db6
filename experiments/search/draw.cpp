#include "search/draw.hpp"

#include <array>

namespace sublis::experiments {
namespace {

/// Uniform on a logarithmic scale from 2 to `length`.
Index any_length(Dice& dice, Index length) {
  return dice.scaled(2, 0, std::max(0.0, std::log2(static_cast<double>(length)) - 1));
}

/// A step down in scale that leaves room for further steps.
Index shorter_length(Dice& dice, Index length) {
  return dice.scaled(length, -std::max(2.0, 0.4 * std::log2(static_cast<double>(length))), -1);
}

double twentieths(Dice& dice, Index least, Index most) {
  return static_cast<double>(dice.between(least, most)) / 20;
}

Sketch rare_family(Dice& dice, Index length) {
  const Index scale = any_length(dice, length);
  const auto families = std::to_array<Sketch>(
      {{"constant"},
       {"reversed"},
       {"f"},
       {"f_prime", {{"block", scale}}},
       {"random_values", {{"values", dice.between(2, 8)}}},
       {"planted", {{"fraction", twentieths(dice, 2, 19)}}},
       {"swapped_pairs", {{"fraction", twentieths(dice, 1, 10)}, {"gap", scale}}},
       {"interleaved", {{"ways", dice.between(2, 8)}, {"offset", scale}}},
       {"sawtooth", {{"period", dice.between(2, 8)}}},
       {"jitter", {{"spread", dice.scaled(2, 1, 9)}}},
       {"multiscale", {{"fraction", twentieths(dice, 2, 19)}}},
       {"late_arrivals", {{"rate", dice.scaled(1, 0, 12)}, {"delay", dice.scaled(1, 0, 7)}}}});
  return dice.one_of(families);
}

/// Most are a true line, or a false one that only looks like it from afar.
Sketch plain_family(Dice& dice, Index length) {
  if (dice.chance(0.2)) return rare_family(dice, length);
  if (dice.chance(0.5)) return {"sorted"};
  return {"block_decreasing", {{"block", any_length(dice, length)}}};
}

/// A generator with parts that are still blank, but for their shares, places and lengths.
Sketch frame(Dice& dice, Index length) {
  static const std::array names = {"concat", "concat",  "concat", "mosaic", "mosaic",
                                   "mosaic", "mosaic",  "weave",  "weave",  "weave",
                                   "noise",  "inflate", "mirror"};
  Sketch sketch{dice.one_of(names)};
  Index parts = dice.chance(0.75) ? 2 : dice.between(3, 4);
  Index copies = 0;
  if (sketch.generator == "mosaic") {
    sketch.numbers.set("tile", shorter_length(dice, length));
    --parts;
    if (dice.chance(0.5)) ++parts;
  } else if (sketch.generator == "inflate") {
    copies = Dice::round_length(static_cast<double>(length) /
                                static_cast<double>(shorter_length(dice, length)));
    parts = 2;
  } else if (!has_numbered_parts(sketch)) {
    if (sketch.generator == "noise") sketch.numbers.set("share", twentieths(dice, 1, 14));
    parts = 1;
  }
  for (Index k = 0; k < parts; ++k) {
    const Index place =
        k == 0 && sketch.generator == "weave" ? 0 : draw_place(dice, sketch, length);
    sketch.parts.push_back({.share = static_cast<double>(dice.between(1, 9)), .place = place});
  }
  sketch.parts[0].length = copies;
  return sketch;
}

Sketch filled_frame(Dice& dice, Index length, int layers) {
  Sketch sketch = frame(dice, length);
  for (std::size_t k = 0; k < sketch.parts.size(); ++k) {
    const int own = dice.chance(0.65) ? layers - 1 : 0;
    replace(sketch.parts[k], draw_sketch(dice, part_length(sketch, k, length), own));
  }
  return sketch;
}

}  // namespace

Sketch draw_sketch(Dice& dice, Index length, int layers) {
  return layers == 0 || length < 16 ? plain_family(dice, length)
                                    : filled_frame(dice, length, layers);
}

Sketch draw_around(Dice& dice, Index length, Sketch core) {
  Sketch sketch = filled_frame(dice, length, static_cast<int>(dice.between(1, 2)));
  replace(dice.one_of(sketch.parts), std::move(core));
  return sketch;
}

Index draw_place(Dice& dice, const Sketch& whole, Index length) {
  if (whole.generator == "concat") return dice.between(0, 3);
  return whole.generator == "weave" ? shorter_length(dice, length) : 0;
}

}  // namespace sublis::experiments
