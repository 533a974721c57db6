#include <numeric>

#include "composites/assembly.hpp"
#include "composites/bounds.hpp"

namespace sublis::detail {
namespace {

/// A chain passes through parts whose ranks never fall, and takes an LIS of each.
Bounds concat_bounds(const std::vector<PartEntry>& entries, const std::vector<Shape>& parts,
                     double keep) {
  std::vector<Bounds> ending_in;
  Bounds best;
  double n = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    Bounds before;
    for (std::size_t j = 0; j < k; ++j) {
      if (entries[j].place > entries[k].place) continue;
      before = {std::max(before.low, ending_in[j].low), std::max(before.high, ending_in[j].high)};
    }
    const Bounds own = lis_bounds(parts[k], keep);
    const Bounds& end =
        ending_in.emplace_back(Bounds{before.low + own.low, before.high + own.high});
    best = {std::max(best.low, end.low), std::max(best.high, end.high)};
    n += length_of(parts[k]);
  }
  const bool has_choice = !std::ranges::is_sorted(entries, {}, &PartEntry::place);
  if (keep < 1 && has_choice) best.high += luck(n);
  return best;
}

/// Where a part's own "n" or its file fixes its length, and the whole has no "n", the lengths are
/// the shares.
void share_by_own_lengths(Settings& settings, InputFiles& files) {
  Index n = 0;
  const Settings given = settings;
  for (const PartEntry& entry : part_entries(settings, "rank")) {
    const std::string share = std::string("share") + entry.key.back();
    if (given.contains(share)) throw ParameterError("n", "is required beside '" + share + "'");
    const Index length = make_numbered_part(settings, entry.key, std::nullopt, files).array->size();
    settings.set(share, length);
    if ((n += length) > max_size) throw ParameterError(entry.key, "ends beyond 2^52 elements");
  }
  if (n == 0) settings.set("share1", 1);
  settings.set("n", n);
}

/// Where each part starts, and then n. Shares that add up to n are met exactly.
std::vector<Index> part_starts(const Settings& settings, std::span<const PartEntry> entries) {
  std::vector<double> sums = {0};
  for (const PartEntry& entry : entries) {
    sums.push_back(sums.back() + settings.real(std::string("share") + entry.key.back()));
  }
  const Index n = settings.integer("n");
  const double total = sums.back();
  std::vector<Index> starts;
  starts.reserve(sums.size());
  for (const double sum : sums) {
    starts.push_back(total == settings.real("n") ? std::llround(sum) : share_of(n, sum / total));
  }
  return starts;
}

Shape make_concat(Settings& settings, InputFiles& files) {
  if (!settings.contains("n")) share_by_own_lengths(settings, files);
  const std::vector<PartEntry> entries = part_entries(settings, "rank");
  const std::vector<Index> starts = part_starts(settings, entries);
  std::vector<Shape> parts;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Index length = starts[k + 1] - starts[k];
    const std::string& key = entries[k].key;
    parts.push_back(padded(make_numbered_part(settings, key, length, files), length, key));
  }

  std::vector<std::size_t> from_below(parts.size());
  std::iota(from_below.begin(), from_below.end(), std::size_t{0});
  std::ranges::stable_sort(from_below, {}, [&](std::size_t k) { return entries[k].place; });
  std::vector<Value> floors(parts.size());
  Value height = 0;
  for (const std::size_t k : from_below) {
    floors[k] = height;
    height = checked_height(height + height_of(parts[k]), entries[k].key);
  }

  const auto locate = [starts](Index i) {
    int part = -1;
    for (const Index start : starts) part += i >= start ? 1 : 0;
    return Source{part, i - starts[part]};
  };
  const auto place = [floors](int part, Index, Value above) { return floors[part] + above; };
  return with_bounds(joined_shape(assembled(starts.back(), parts, locate, place), height, parts),
                     std::bind_front(concat_bounds, entries, parts));
}

}  // namespace

Generator concat_generator() {
  return {
      .name = "concat",
      .help = "parts side by side, each wholly above or below each other one",
      .parameters = with_numbered_parts(
          {length_parameter("the sum of the parts' lengths")},
          "its share of the length, relative to the other shares",
          count_parameter("rank", "its place in height; of equal ranks the later is higher", 0)),
      .assemble = make_concat};
}

}  // namespace sublis::detail
