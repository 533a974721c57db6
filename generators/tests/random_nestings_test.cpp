// Holds all that a nesting says of itself to the exact algorithm.

#include <algorithm>

#include "arrays.hpp"
#include "composites/bounds.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::testing {
namespace {

/// Draws instances without "n", whose lengths suit an array of 2^bits elements.
class Nestings {
 public:
  explicit Nestings(std::uint64_t seed) : random_(seed) {}

  Settings draw(int depth, int bits) {
    switch (depth == 0 ? 0 : below(8)) {
      case 0:
        return leaf(bits);
      case 1:
      case 2:
        return with_parts({{"generator", "concat"}}, depth, bits - 1, "rank", 0);
      case 3: {
        const int tile = static_cast<int>(below(std::max(bits, 1)));
        return with_parts({{"generator", "mosaic"}, {"tile", length(tile)}}, depth, tile, "", 0);
      }
      case 4:
      case 5:
        return with_parts({{"generator", "weave"}}, depth, bits / 2, "offset", std::min(bits, 49));
      case 6:
        return {{"generator", "noise"},
                {"share", 0.1 * static_cast<double>(below(9))},
                {"inner", draw(depth - 1, bits)}};
      default:
        if (below(2) == 0) return {{"generator", "mirror"}, {"inner", draw(depth - 1, bits)}};
        return {{"generator", "inflate"},
                {"outer", draw(depth - 1, bits - 2)},
                {"inner", with(draw(depth - 1, 2), "n", 1 + below(4))}};
    }
  }

 private:
  Index below(Index bound) { return random_.below(draws_++, bound); }

  Index length(int bits) {
    const Index least = Index{1} << std::max(bits, 0);
    return least + below(least);
  }

  Settings leaf(int bits) {
    static const std::vector<Settings> families = family_examples();
    const Index kind = below(5);
    if (kind < 2) return sorted_line();
    if (kind < 4) return falling_line(length(static_cast<int>(below(std::max(bits / 2, 1)))));
    return families[below(std::ssize(families))];
  }

  Settings with_parts(Settings spec, int depth, int bits, const std::string& place,
                      int place_bits) {
    for (Index k = 1 + below(3); k > 0; --k) {
      const std::string number = std::to_string(k);
      spec.set("part" + number, draw(depth - 1, bits));
      spec.set("share" + number, 1 + below(4));
      if (!place.empty())
        spec.set(place + number, below(3) * length(place_bits - static_cast<int>(below(8))));
    }
    return spec;
  }

  detail::Random random_;
  std::uint64_t draws_ = 0;
};

struct Coverage {
  int built = 0;
  int exact = 0;
  int asymptotic = 0;
  int unknown = 0;
};

void expect_sound(const detail::Shape& shape, Coverage& coverage) {
  const Instance instance{shape.array, shape.lis};
  const std::vector<Value> values = values_of(instance);
  if (values.empty()) return;
  const auto [lowest, highest] = std::ranges::minmax(values);
  EXPECT_GE(lowest, shape.lowest);
  EXPECT_LE(highest, shape.highest);
  if (values.size() <= 1024 && shape.tie_distance >= std::ssize(values)) {  // It is `distinct`.
    std::vector<Value> sorted = values;
    std::ranges::sort(sorted);
    EXPECT_EQ(std::ranges::adjacent_find(sorted), sorted.end());
  }
  const auto lis = static_cast<double>(lis_length(*shape.array));
  const detail::Bounds bounds = detail::lis_bounds(shape);
  EXPECT_GE(lis, bounds.low);
  EXPECT_LE(lis, bounds.high);
  ++coverage.built;
  ++(!shape.lis ? coverage.unknown : shape.lis->asymptotic ? coverage.asymptotic : coverage.exact);
  if (shape.lis) {
    EXPECT_NEAR(shape.lis->length, lis,
                shape.lis->asymptotic ? 0.002 * detail::length_of(shape) : 0);
  }
}

/// Checks `count` nestings of 2^bits elements, each below a `concat`.
Coverage check_nestings(int count, int depth, int bits) {
  Coverage coverage;
  Nestings nestings(bits);
  for (int k = 0; k < count; ++k) {
    Settings spec = {
        {"generator", "concat"}, {"n", Index{1} << bits}, {"part1", nestings.draw(depth, bits)}};
    SCOPED_TRACE(detail::to_text(spec));
    try {
      detail::InputFiles files;
      expect_sound(detail::make_shape(spec, k, files), coverage);
    } catch (const detail::ParameterError& error) {
      EXPECT_THAT(error.what(), HasSubstr("must be at least"));  // A copy is longer than its place.
    }
  }
  return coverage;
}

TEST(RandomNestings, ShortOnesHaveTheirStatedLisExactly) {
  EXPECT_GT(check_nestings(400, 3, 7).exact, 300);
}

TEST(RandomNestings, LongOnesLieWithinTheirBounds) {
  const Coverage coverage = check_nestings(150, 3, 17);
  EXPECT_GT(coverage.built, 100);
  EXPECT_GT(coverage.exact, 20);
  EXPECT_GT(coverage.unknown, 20);
}

TEST(RandomNestings, RivalLinesLieWithinTheirBoundsAtEveryDistance) {
  const Settings patchy = {
      {"generator", "mosaic"}, {"tile", 8}, {"part1", sorted_line()}, {"part2", falling_line(8)}};
  Coverage coverage;
  for (const Index offset : {0, 8, 64, 512, 4096, 1 << 15, 1 << 19}) {
    Settings spec = {{"generator", "weave"},
                     {"n", "2^18"},
                     {"part1", patchy},
                     {"part2", patchy},
                     {"offset2", offset}};
    detail::InputFiles files;
    const detail::Shape shape = detail::make_shape(spec, 1, files);
    expect_sound(shape, coverage);
    // Far apart, the bound is near that of one line, 0.31 n, and not near the sum of both.
    EXPECT_EQ(shape.bounds->high < 0.37 * 0x1p18, offset >= 512) << offset;
  }
}

TEST(RandomNestings, AnAsymptoticLisIsWithinItsStatedDoubt) {
  const Settings tiles = {
      {"generator", "mosaic"}, {"tile", 6}, {"part1", sorted_line()}, {"part2", falling_line(3)}};
  const Settings lines = {
      {"generator", "weave"}, {"part1", tiles}, {"part2", falling_line(4096)}, {"offset2", 99}};
  Coverage coverage;
  for (Settings spec :
       {lines, Settings{{"generator", "noise"}, {"share", 0.3}, {"inner", tiles}}}) {
    spec.set("n", 3 << 20);
    detail::InputFiles files;
    expect_sound(detail::make_shape(spec, 1, files), coverage);
  }
  EXPECT_EQ(coverage.asymptotic, 2);
}

TEST(RandomNestings, TheLongestOnesReplayFromTheirDescription) {
  Nestings nestings(1);
  int built = 0;
  for (int k = 0; k < 100; ++k) {
    const Settings spec = with(nestings.draw(3, 52), "n", "2^52");
    try {
      const Instance first = make_instance(spec, k);
      const Instance again = make_instance(first.description, 0);
      const std::vector<Index> places = {0, first.array->size() / 3, first.array->size() - 1};
      std::vector<Value> values(3);
      std::vector<Value> replayed(3);
      first.array->read(places, values);
      again.array->read(places, replayed);
      EXPECT_EQ(values, replayed) << detail::to_text(spec);
      EXPECT_EQ(stated_lis(first), stated_lis(again));
      ++built;
    } catch (const detail::ParameterError& error) {
      EXPECT_THAT(error.what(), ::testing::AnyOf(HasSubstr("2^63"), HasSubstr("must be at least")));
    }
  }
  EXPECT_GT(built, 85);
}

}  // namespace
}  // namespace sublis::testing
