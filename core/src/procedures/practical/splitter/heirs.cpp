#include "procedures/practical/splitter/heirs.hpp"

#include <algorithm>
#include <cmath>
#include "procedures/practical/lines/chance.hpp"

namespace sublis::detail {
namespace {

class Heirs {
 public:
  Heirs(Arena& tree, const Sample& sample, const Box& box, std::size_t fewest_points)
      : tree_(tree),
        sample_(sample),
        spacing_(static_cast<double>(box.width()) / static_cast<double>(sample.size())),
        fewest_points_(fewest_points) {}

  /// `chain` spans `box`.
  Splitter splitter(std::span<const Index> chain, Index link, const Box& box, int halvings) {
    Splitter own{sample_[chain[link]], left_weight(chain, link, box)};
    if (halvings <= 1) return own;
    const Index cut = own.point.index + 1;
    own.halves = {heir(chain.first(link), {box.begin, cut}, halvings - 1),
                  heir(chain.subspan(link + 1), {cut, box.end}, halvings - 1)};
    return own;
  }

 private:
  const Splitter* heir(std::span<const Index> chain, const Box& half, int halvings) {
    if (chain.size() < fewest_points_) return nullptr;
    const Index middle = half.begin + half.width() / 2;
    const Index link =
        std::ranges::partition_point(chain, [&](Index k) { return sample_.indices[k] < middle; }) -
        chain.begin();
    if (link == 0 || link == std::ssize(chain)) return nullptr;
    return new (tree_.room_for<Splitter>(1)) Splitter(splitter(chain, link, half, halvings));
  }

  /// The share of the chain on the left of its point `link`, evened out.
  [[nodiscard]] double left_weight(std::span<const Index> chain, Index link, const Box& box) const {
    const auto length = static_cast<double>(chain.size());
    const auto width = static_cast<double>(box.width());
    const double share = static_cast<double>(sample_.indices[chain[link]] + 1 - box.begin) / width;
    const double count = static_cast<double>(link) + 0.5;
    const double excess = std::fabs(count - length * share);
    // Following a difference that chance explains would add variance at every step of a walk.
    if (excess <= by_chance(0)) return share;
    const double density = std::min(1.0, length * spacing_ / width);
    if (excess <= by_chance(length * share * (1 - share) * (1 - density))) return share;
    const double left = std::max(count, unseen_points);
    return left / (left + std::max(length - count, unseen_points));
  }

  Arena& tree_;
  Sample sample_;
  double spacing_;
  std::size_t fewest_points_;
};

}  // namespace

Splitter splitter_with_heirs(Arena& tree, const Sample& sample, std::span<const Index> chain,
                             Index link, const Box& box, Inheritance inheritance) {
  return Heirs(tree, sample, box, inheritance.fewest_points)
      .splitter(chain, link, box, inheritance.halvings);
}

}  // namespace sublis::detail
