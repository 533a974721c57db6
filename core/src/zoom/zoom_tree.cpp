#include "zoom/zoom_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "procedures/chooser.hpp"
#include "procedures/node.hpp"
#include "sublis/detail/parallel.hpp"
#include "zoom/parts.hpp"

namespace sublis::detail {
namespace {

// These were tuned by measurement.

/// The factors by which a box's sample grows at one step.
constexpr double least_sample_growth = 2;
constexpr double most_sample_growth = 64;
/// A chain in random order grows as the root of the sample. One whose exponent is further than this
/// from 1/2 follows a line, or has met every block of one. A corner on it costs little, so
/// `line_share` of the usual length will do.
constexpr double exponent_margin = 0.25;
constexpr double line_share = 0.25;
/// A sample, or a number of parts, is planned so much larger than would just do.
constexpr double planning_margin = 1.2;

/// A corner costs a few links of the chain, so a part gets `usual_links` of them. But each level of
/// boxes costs a sample, so there are `usual_parts` even if that leaves only `fewest_links`.
constexpr Index usual_links = 64;
constexpr Index usual_parts = 4;
constexpr Index fewest_links = 2;

enum class ZoomStream { samples, walks };

/// The size of a sample, and the length of its chain.
struct Yield {
  double count = 0;
  double length = 0;
};

/// The size of a box's next sample, given the last two; 0 if the last is enough.
Index next_sample(Yield before, Yield last, const ZoomEffort& effort) {
  const double exponent = before.count > 0 ? std::log((last.length + 1) / (before.length + 1)) /
                                                 std::log(last.count / before.count)
                                           : 0.5;
  const double share = std::fabs(exponent - 0.5) > exponent_margin ? line_share : 1;
  const double shortfall = share * static_cast<double>(effort.chain) / std::max(1.0, last.length);
  const auto largest = static_cast<double>(effort.box_samples);
  if (shortfall <= 1 || last.count == largest) return 0;
  const double growth = exponent > 0.5 + exponent_margin ? shortfall : shortfall * shortfall;
  const double next =
      last.count * std::clamp(planning_margin * growth, least_sample_growth, most_sample_growth);
  return static_cast<Index>(2 * next > largest ? largest : next);
}

}  // namespace

ZoomTree::ZoomTree(const CountingOracle& array, ZoomEffort effort, Random random, int threads)
    : array_(array), effort_(effort), random_(random), threads_(threads), memory_(array.budget()) {}

std::vector<double> ZoomTree::walks(Index count) {
  const Random random = random_.fork(ZoomStream::walks, walks_);
  walks_ += count;
  std::vector<double> shares(count);
  parallel_for(threads_, count, [&](int /*thread*/, Index k) {
    shares[k] = walk(stratified_position(k, count, random), random.fork(k)) /
                static_cast<double>(array_.size());
  });
  return shares;
}

double ZoomTree::walk(double position, Random random) {
  Chooser chooser(position, random);
  Box box = Box::universe(array_.size());
  for (Part* part = &root_;;) {
    Branch& branch = *part->get([&] { return explore(box); });
    if (branch.parts.empty()) return chooser.odds() * static_cast<double>(branch.length);
    const Index choice = chooser.choose(branch.weights);
    box = Box::between(branch.corners[choice], branch.corners[choice + 1]);
    part = &branch.parts[choice];
  }
}

std::unique_ptr<ZoomTree::Branch> ZoomTree::explore(const Box& box) {
  auto branch = std::make_unique<Branch>(array_.budget());
  const Random random = random_.fork(ZoomStream::samples, box.begin, box.end);
  Yield last;
  const bool is_short = array_.size() <= whole_factor * effort_.box_samples;
  for (Index count = is_short ? box.width() : std::min(2 * effort_.chain, effort_.box_samples);;) {
    if (box.width() <= whole_factor * count) count = box.width();
    const LongSample sample = read_long_sample(array_, box, count, random.fork(count), &memory_);
    branch->length = std::ssize(sample.chain);
    if (count == box.width()) return branch;
    const Yield before =
        std::exchange(last, {static_cast<double>(count), static_cast<double>(branch->length)});
    count = next_sample(before, last, effort_);
    if (count > 0) continue;
    cut(*branch, box, sample);
    return branch;
  }
}

void ZoomTree::cut(Branch& branch, const Box& box, const LongSample& sample) const {
  const Index length = std::ssize(sample.chain);
  // No more than it takes to make each part narrow enough to be read whole.
  const double enough = std::ceil(planning_margin * static_cast<double>(box.width()) /
                                  static_cast<double>(whole_factor * effort_.box_samples));
  const Index parts = std::min({std::max(usual_parts, length / usual_links),
                                std::max<Index>(2, std::llround(enough)), length / fewest_links});
  if (parts < 2) return;
  branch.charge.add(parts * Index{sizeof(Corner) + sizeof(double) + sizeof(Part)});
  Arena scratch(array_.budget());
  branch.corners =
      corners_of_parts(scratch, box, sample.has_all ? sample.points : sample.chain, parts);
  require_rising(box, branch.corners);
  branch.weights = weights_of_parts(branch.corners, sample.points);
  branch.parts = std::vector<Part>(branch.weights.size());
}

}  // namespace sublis::detail
