#include "composites/assembly.hpp"
#include "composites/bounds.hpp"

namespace sublis::detail {
namespace {

/// How many tiles each part has.
struct Census {
  std::vector<double> tiles;
  double doubt = 0;  ///< Where they are too many to count: the luck of the draw, in tiles.
};

Census take_census(std::span<const PartEntry> entries, const Lottery& lottery, Index tiles) {
  constexpr Index most_counted = Index{1} << 21;
  Census census{.tiles = std::vector<double>(entries.size())};
  if (tiles <= most_counted && entries.size() > 1) {
    for (Index tile = 0; tile < tiles; ++tile) ++census.tiles[lottery.pick(tile)];
    return census;
  }
  for (std::size_t k = 0; k < entries.size(); ++k) {
    census.tiles[k] = entries[k].share * static_cast<double>(tiles);
  }
  if (entries.size() > 1) census.doubt = luck(static_cast<double>(tiles));
  return census;
}

/// The tiles rise, so their LIS add up.
Bounds mosaic_bounds(const std::vector<Shape>& parts, const Census& census, double keep) {
  Bounds sum;
  double richest = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const Bounds own = lis_bounds(parts[k], keep);
    sum = {sum.low + census.tiles[k] * own.low, sum.high + census.tiles[k] * own.high};
    richest = std::max(richest, own.high);
  }
  return {sum.low - census.doubt * richest, sum.high + census.doubt * richest};
}

Shape make_mosaic(Settings& settings, InputFiles& files) {
  const Rows tiles = whole_rows(settings.integer("n"), settings.integer("tile"));
  const std::vector<PartEntry> entries = part_entries(settings);
  std::vector<Shape> parts;
  Value band = 1;
  for (const PartEntry& entry : entries) {
    parts.push_back(padded(make_numbered_part(settings, entry.key, tiles.width, files), tiles.width,
                           entry.key));
    const Wide height = height_of(parts.back());
    checked_height(height * std::max<Index>(tiles.count, 1), entry.key);
    band = std::max(band, static_cast<Value>(height));
  }
  const Lottery lottery(entries, mixing_randomness(settings));
  const Divisor tile(tiles.width);
  const auto array = assembled(
      tiles.size, parts,
      [=](Index i) {
        return Source{lottery.pick(i / tile), i % tile};
      },
      [=](int, Index i, Value above) { return i / tile * band + above; });
  Shape shape = joined_shape(array, tiles.count * band, parts);
  shape.tiling = {.length = tiles.width, .shuffled = parts.size() > 1};
  return with_bounds(std::move(shape), std::bind_front(mosaic_bounds, parts,
                                                       take_census(entries, lottery, tiles.count)));
}

}  // namespace

Generator mosaic_generator() {
  return {.name = "mosaic",
          .help = "rising tiles, each a copy of one of the parts, chosen at random",
          .parameters = with_numbered_parts(
              {length_parameter(), count_parameter("tile", "the length of a tile")},
              "its share of the tiles, relative to the other shares"),
          .assemble = make_mosaic,
          .mixes_at_random = true};
}

}  // namespace sublis::detail
