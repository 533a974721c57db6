#include "composites/assembly.hpp"
#include "composites/bounds.hpp"

namespace sublis::detail {
namespace {

/// One part as it shows in the weave.
struct Line {
  Bounds lis;
  double density = 0;   ///< At most this much LIS for each index, on average over its tiles.
  double tile = 0;      ///< Their length.
  double variance = 0;  ///< For each index, at most this much of the LIS of a stretch.
  double offset = 0;
};

Line thinned_line(const Shape& part, const PartEntry& entry, double keep, double n) {
  const double kept = keep * entry.share;
  const Bounds whole = lis_bounds(part, kept);
  const double length = length_of(part);
  const double tile = part.tiling.length > 0 ? static_cast<double>(part.tiling.length) : length;
  return {.lis = {whole.low - (length - n), whole.high},
          .density = whole.high / length,
          .tile = tile,
          .variance = (1 + (part.tiling.shuffled ? tile * kept * kept : 0)) / 4,
          .offset = static_cast<double>(entry.place)};
}

/// An upper bound on a chain that may change between two or more `lines`. A step down to another
/// line means waiting for it to rise by the gap between them. Where that costs more than the choice
/// of tiles can win, the chain does no better than on the densest line, but for luck.
double changing_lines(std::span<const Line> lines, double n) {
  Line most;
  double gap = std::numeric_limits<double>::infinity();
  for (const Line& line : lines) {
    most.density = std::max(most.density, line.density);
    most.tile = std::max(most.tile, line.tile);
    most.variance = std::max(most.variance, line.variance);
    for (const Line& other : lines) {
      if (&other != &line) gap = std::min(gap, std::fabs(line.offset - other.offset));
    }
  }
  const double cost = most.density * (gap - 6 * most.tile - 2) / 2;  // Of one change, on average.
  if (cost <= 0) return n;
  // Chernoff's bound, summed over all ways to change lines. It holds at every rate.
  const auto count = static_cast<double>(lines.size());
  const double places = count * n;
  double least_luck = n;
  for (double rate = 1; rate * n > 1; rate /= 1.25) {
    const double ways = count * std::log(places) + places * std::exp(-rate * cost);
    least_luck =
        std::min(least_luck, rate * most.variance * n / 2 + (bound_confidence + ways) / rate);
  }
  return most.density * (n + 2 * count * most.tile) + least_luck;
}

/// A chain can follow the best line. At most, it does as well on the few strongest lines as
/// `changing_lines` allows, and takes a whole LIS of each of the others besides.
Bounds weave_bounds(const std::vector<PartEntry>& entries, const std::vector<Shape>& parts,
                    double n, double keep) {
  if (n == 0) return {};
  std::vector<Line> lines;
  double low = 0;
  double others = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const Line& line = lines.emplace_back(thinned_line(parts[k], entries[k], keep, n));
    low = std::max(low, line.lis.low);
    others += line.lis.high;
  }
  std::ranges::stable_sort(lines, std::greater(), [](const Line& line) { return line.lis.high; });
  double high = others;
  for (std::size_t strong = 1; strong <= lines.size(); ++strong) {
    others -= lines[strong - 1].lis.high;
    if (strong > 1)
      high = std::min(high, changing_lines(std::span(lines).first(strong), n) + others);
  }
  return {low - luck(n), high + luck(n)};
}

/// Multiplies by a ratio of at least 1 and rounds down, which keeps every order and every tie.
class Stretcher {
 public:
  Stretcher(Wide numerator, Wide denominator)
      : whole_(static_cast<Value>(numerator / denominator)),
        fraction_(static_cast<std::uint64_t>((numerator % denominator << 64) / denominator)) {}

  Value operator()(Value value) const {
    return value * whole_ + static_cast<Value>(static_cast<Wide>(value) * fraction_ >> 64);
  }

 private:
  Value whole_;
  std::uint64_t fraction_;
};

Shape make_weave(Settings& settings, InputFiles& files) {
  const std::vector<PartEntry> entries = part_entries(settings, "offset");
  std::vector<Shape> parts;
  bool sized = true;
  Index n = max_size;
  Value slope = 1;  // All lines are stretched to rise by this much for each index.
  for (const PartEntry& entry : entries) {
    sized = sized && settings.nested(entry.key).contains("n");
    const Shape& part =
        parts.emplace_back(make_numbered_part(settings, entry.key, given_length(settings), files));
    const Index length = std::max<Index>(part.array->size(), 1);
    n = std::min(n, part.array->size());
    slope = std::max(slope, checked_height((height_of(part) + length - 1) / length, entry.key));
  }
  if (sized) require_length(settings, n, "the shortest part");

  // The values of different lines differ modulo their number, so that no two lines tie.
  const Index count = std::ssize(parts);
  std::vector<Stretcher> stretch;
  std::vector<Value> floors;
  Value height = 1;
  for (Index k = 0; k < count; ++k) {
    const Wide rise = static_cast<Wide>(slope) * std::max<Index>(parts[k].array->size(), 1);
    const Wide floor = static_cast<Wide>(slope) * entries[k].place;
    height = std::max(height, checked_height((floor + rise) * count, entries[k].key));
    stretch.emplace_back(rise, height_of(parts[k]));
    floors.push_back(static_cast<Value>(floor));
  }
  const Lottery lottery(entries, mixing_randomness(settings));
  const auto array = assembled(
      n, parts,
      [=](Index i) {
        return Source{lottery.pick(i), i};
      },
      [=](int k, Index, Value above) { return (floors[k] + stretch[k](above)) * count + k; });
  return with_bounds(joined_shape(array, height, parts),
                     std::bind_front(weave_bounds, entries, parts, static_cast<double>(n)));
}

}  // namespace

Generator weave_generator() {
  return {
      .name = "weave",
      .help = "lines that run side by side; each element is taken from one of them at random",
      .parameters = with_numbered_parts(
          {length_parameter("that of the shortest part")},
          "its share of the elements, relative to the other shares",
          count_parameter("offset", "how far it is raised, as its rise over so many indices", 0)),
      .assemble = make_weave,
      .mixes_at_random = true};
}

}  // namespace sublis::detail
