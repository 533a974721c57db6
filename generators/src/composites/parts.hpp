#pragma once

#include <span>
#include <string>
#include <vector>

#include "families/family.hpp"

// What a file that builds an array from others needs.

namespace sublis::detail {

/// How many reads an array that is built from parts hands to them at once.
inline constexpr std::size_t part_batch = 256;

/// The most numbered parts of one array.
inline constexpr int max_parts = 6;

/// A nested instance.
Parameter part_parameter(std::string name, std::string help);

/// `first`, then "part1", "share1", "part2" and so on, then "seed". If there is a `place`, such as
/// "rank", each part has one of those too.
std::vector<Parameter> with_numbered_parts(std::vector<Parameter> first,
                                           const std::string& share_help,
                                           const std::optional<Parameter>& place = std::nullopt);

/// One of the numbered parts that an instance names.
struct PartEntry {
  std::string key;   ///< Such as "part2".
  double share = 0;  ///< The shares of all parts add up to 1.
  Index place = 0;   ///< Its rank or offset.
};

/// The parts that `settings` has, to which it adds their default shares and places.
/// Throws ParameterError for a share or place without a part, and if all shares are 0.
std::vector<PartEntry> part_entries(Settings& settings, const std::string& place = {});

/// Builds the part under `key`, with a seed of its own. It takes `size` if it has no "n".
Shape make_numbered_part(Settings& settings, const std::string& key, std::optional<Index> size,
                         InputFiles& files);

/// The draws by which an array mixes its parts. They are independent of those of every array
/// within it, even of one with the same seed.
Random mixing_randomness(const Settings& settings);

/// The number of values from the lowest to the highest.
inline Wide height_of(const Shape& shape) {
  return Wide{static_cast<std::uint64_t>(shape.highest) - shape.lowest} + 1;
}

/// Throws ParameterError, for `key`, if there are not so many values.
Value checked_height(Wide height, const std::string& key);

/// Whether ties are absent, or too rare to move the asymptotic LIS. In a short array none is rare.
inline bool has_few_ties(const Shape& shape) {
  const Index n = shape.array->size();
  return shape.tie_distance >= n || (shape.rare_ties && n >= Index{1} << 24);
}

/// A shape whose values lie in [0, height), and whose only ties are those within one of `parts`.
Shape joined_shape(std::shared_ptr<const Oracle> array, Value height, std::span<const Shape> parts);

/// `part`, filled up to `length` by a falling run below it, which no chain gains by.
/// Throws ParameterError, for `key`, if the part is longer than that.
Shape padded(Shape part, Index length, const std::string& key);

/// Picks one of several parts for each counter, with the chance of its share.
class Lottery {
 public:
  Lottery(std::span<const PartEntry> entries, Random random);

  [[nodiscard]] int pick(Index counter) const {
    const double draw = random_.unit(counter);
    int part = 0;
    for (const double end : ends_) part += draw >= end ? 1 : 0;
    return part;
  }

 private:
  std::vector<double> ends_;  ///< Of all parts' ranges of draws but the last.
  Random random_;
};

}  // namespace sublis::detail
