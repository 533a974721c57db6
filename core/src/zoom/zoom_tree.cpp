#include "zoom/zoom_tree.hpp"

#include <algorithm>
#include <cmath>

#include "procedures/chooser.hpp"
#include "procedures/node.hpp"
#include "sublis/detail/parallel.hpp"
#include "zoom/long_sample.hpp"

namespace sublis::detail {
namespace {

// These were tuned by measurement.

/// The factors by which a box's sample grows at one step.
constexpr double least_sample_growth = 2;
constexpr double most_sample_growth = 64;
/// A sample, or a number of parts, is planned so much larger than would just do.
constexpr double planning_margin = 1.2;

/// A corner costs a few links of the chain, so a part gets `usual_links` of them. But each level of
/// boxes costs a sample, so there are `usual_parts` even if that leaves only `fewest_links`.
constexpr Index usual_links = 64;
constexpr Index usual_parts = 4;
constexpr Index fewest_links = 2;

enum class ZoomStream { samples, walks };

/// The size of the sample after one of `count` that showed a chain of `length`. A chain in random
/// order grows only as the root of the sample.
Index next_sample(Index count, Index length, const ZoomEffort& effort) {
  const double shortfall = static_cast<double>(effort.chain) / static_cast<double>(length + 1);
  const double growth =
      std::clamp(planning_margin * shortfall * shortfall, least_sample_growth, most_sample_growth);
  const auto next = static_cast<Index>(growth * static_cast<double>(count));
  return 2 * next > effort.box_samples ? effort.box_samples : next;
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
    const Index choice = chooser.choose(branch.links);
    box = Box::between(branch.corners[choice], branch.corners[choice + 1]);
    part = &branch.parts[choice];
  }
}

std::unique_ptr<ZoomTree::Branch> ZoomTree::explore(const Box& box) {
  auto branch = std::make_unique<Branch>(array_.budget());
  const Random random = random_.fork(ZoomStream::samples, box.begin, box.end);
  for (Index count = std::min(2 * effort_.chain, effort_.box_samples);;
       count = next_sample(count, branch->length, effort_)) {
    if (box.width() <= whole_factor * count) count = box.width();
    const auto chain = chain_in_long_sample(array_, box, count, random.fork(count), &memory_);
    branch->length = std::ssize(chain);
    if (count == box.width()) return branch;
    if (branch->length < effort_.chain && count < effort_.box_samples) continue;
    cut(*branch, box, chain);
    return branch;
  }
}

void ZoomTree::cut(Branch& branch, const Box& box, std::span<const Point> chain) const {
  const Index length = std::ssize(chain);
  // No more than it takes to make each part narrow enough to be read whole.
  const double enough = std::ceil(planning_margin * static_cast<double>(box.width()) /
                                  static_cast<double>(whole_factor * effort_.box_samples));
  const Index parts = std::min({std::max(usual_parts, length / usual_links),
                                std::max<Index>(2, std::llround(enough)), length / fewest_links});
  if (parts < 2) return;
  branch.charge.add(parts * Index{sizeof(Corner) + sizeof(double) + sizeof(Part)});
  branch.corners = {box.bottom_left()};
  for (Index part = 1; part <= parts; ++part) {
    const Index end = part * length / parts;
    const Index links = end - (part - 1) * length / parts;
    branch.corners.push_back(part < parts ? corner_after(chain[end - 1]) : box.top_right());
    branch.links.push_back(static_cast<double>(links));
  }
  require_rising(box, branch.corners);
  branch.parts = std::vector<Part>(parts);
}

}  // namespace sublis::detail
