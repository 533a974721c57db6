#include "composites/parts.hpp"

#include "composites/assembly.hpp"
#include "composites/bounds.hpp"

namespace sublis::detail {
namespace {

int nesting_depth(const Settings& settings) {
  int depth = 0;
  for (const Settings::Entry& entry : settings.entries()) {
    const auto* part = std::get_if<Settings>(&entry.value.value());
    if (part != nullptr) depth = std::max(depth, 1 + nesting_depth(*part));
  }
  return depth;
}

}  // namespace

Parameter part_parameter(std::string name, std::string help) {
  return {.name = std::move(name), .type = ParameterType::instance, .help = std::move(help)};
}

std::vector<Parameter> with_numbered_parts(std::vector<Parameter> first,
                                           const std::string& share_help,
                                           const std::optional<Parameter>& place) {
  std::vector<Parameter> list = std::move(first);
  for (int k = 1; k <= max_parts; ++k) {
    const std::string number = std::to_string(k);
    const auto add = [&](Parameter parameter, const char* derived) {
      parameter.name += number;
      parameter.derived = derived;
      parameter.advanced = k > 2;
      list.push_back(std::move(parameter));
    };
    add(part_parameter("part", "an instance"), k > 1 ? "none" : "");
    add({.name = "share", .help = share_help, .min = 0, .max = 0x1p52}, "1");
    if (place) add(*place, "0");
  }
  list.push_back(array_seed_parameter());
  return list;
}

std::vector<PartEntry> part_entries(Settings& settings, const std::string& place) {
  std::vector<PartEntry> entries;
  double total = 0;
  for (int k = 1; k <= max_parts; ++k) {
    const std::string number = std::to_string(k);
    const std::string key = "part" + number;
    const auto own = [&](const std::string& name, Index fallback) {
      const bool given = settings.contains(name + number);
      if (!settings.contains(key)) {
        if (given) throw ParameterError(name + number, "is given, but there is no '" + key + "'");
        return 0.0;
      }
      if (!given) settings.set(name + number, fallback);
      return settings.real(name + number);
    };
    const PartEntry entry{key, own("share", 1),
                          place.empty() ? 0 : static_cast<Index>(own(place, 0))};
    if (settings.contains(key)) entries.push_back(entry);
    total += entry.share;
  }
  if (total == 0) throw ParameterError("share1", "is 0, and no other part has a share either");
  for (PartEntry& entry : entries) entry.share /= total;
  return entries;
}

Shape make_numbered_part(Settings& settings, const std::string& key, std::optional<Index> size,
                         InputFiles& files) {
  const std::uint64_t seed = array_randomness(settings).fork(key.back()).bits(0);
  return solved_if_short(make_part(settings, key, size, seed, files));
}

Random mixing_randomness(const Settings& settings) {
  return array_randomness(settings).fork('m', nesting_depth(settings));
}

Value checked_height(Wide height, const std::string& key) {
  if (height <= Wide{std::numeric_limits<Value>::max()}) return static_cast<Value>(height);
  throw ParameterError(key,
                       "fitting it in needs more than 2^63 distinct values; shorten the array, or "
                       "use parts without wide gaps between values");
}

Shape joined_shape(std::shared_ptr<const Oracle> array, Value height,
                   std::span<const Shape> parts) {
  Shape shape{.array = std::move(array),
              .lowest = 0,
              .highest = std::max<Value>(height - 1, 0),
              .tie_distance = no_ties,
              .rare_ties = std::ranges::all_of(parts, has_few_ties)};
  for (const Shape& part : parts) {
    if (part.tie_distance >= part.array->size()) continue;
    shape.tie_distance = std::min(shape.tie_distance, part.tie_distance);
  }
  return shape;
}

Shape padded(Shape part, Index length, const std::string& key) {
  const Index own = part.array->size();
  if (own > length) {
    throw ParameterError(key, "has " + std::to_string(own) + " elements, but its place has only " +
                                  std::to_string(length));
  }
  if (own == length) return part;
  const Index pad = length - own;
  const std::array parts = {part,
                            permutation(pad, exactly(1), [pad](Index i) { return pad - 1 - i; })};
  const auto array = assembled(
      length, parts,
      [own](Index i) {
        return i < own ? Source{0, i} : Source{1, i - own};
      },
      [pad](int from, Index, Value height) { return from == 0 ? pad + height : height; });
  return with_bounds(
      joined_shape(array, checked_height(height_of(part) + pad, key), parts), [part](double keep) {
        // The run counts only where nothing of the part is left.
        const Bounds bounds = lis_bounds(part, keep);
        return Bounds{bounds.low, keep < 1 ? bounds.high + 1 : std::max(1.0, bounds.high)};
      });
}

Lottery::Lottery(std::span<const PartEntry> entries, Random random) : random_(random) {
  double end = 0;
  for (const PartEntry& entry : entries.first(entries.size() - 1)) {
    ends_.push_back(end += entry.share);
  }
}

}  // namespace sublis::detail
