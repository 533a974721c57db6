// Each step of Classify replaces a box by a chain of smaller ones. It is charged with the LIS of
// the box less the LIS of those, so the charges add up to the LIS less the good indices. Where a
// step cuts the LIS that is being followed, each smaller box goes on with an LIS of its own.

#include "audit/losses.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "audit/known_chain.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/paper/terminal_box.hpp"
#include "procedures/practical/departures.hpp"
#include "sublis/detail/views.hpp"

namespace sublis::detail {
namespace {

/// A grid's choice is looked into if it cost this share of its box's LIS, in so many boxes.
constexpr double notable_share = 0.01;
constexpr Index inquiry_boxes = 4;

/// A grid of under half so many columns is to blame for the levels that its boxes use up, if the
/// boxes of so many columns would lose less than `cured_share` of their LIS for want of levels.
constexpr Index fine_columns = 32;
constexpr double cured_share = 0.2;

/// The boxes between the cuts of `chosen`, with their corners moved onto `chain`.
std::vector<Box> moved_onto(std::vector<Box> chosen, KnownChain chain) {
  for (std::size_t k = 0; k + 1 < chosen.size(); ++k) {
    const auto next = std::ranges::lower_bound(chain, chosen[k].end, {}, &Point::index);
    chosen[k].high = next == chain.begin() ? chosen[k].low : std::prev(next)->value;
    chosen[k + 1].low = chosen[k].high;
  }
  return chosen;
}

/// Even columns of `whole`, which is at least `fine_columns` wide.
std::vector<Box> fine_boxes(const Box& whole) {
  std::vector<Box> boxes(fine_columns, whole);
  for (Index k = 1; k < fine_columns; ++k) {
    boxes[k - 1].end = boxes[k].begin = whole.begin + k * whole.width() / fine_columns;
  }
  return boxes;
}

class Follower {
 public:
  Follower(Worker& worker, Diagnosis& diagnosis) : worker_(worker), diagnosis_(diagnosis) {}

  /// `chain` is an LIS of the box of `entered`.
  void follow(const Node& entered, KnownChain chain) {
    if (chain.empty() || entered.box.width() == 1) return;
    if (worker_.tuning.gives_up(entered.level)) return lose_all(entered, chain, Cause::levels);
    // No box is entered twice, so none is kept.
    const Arena::Scope scope(worker_.tree);
    Node node = entered.blank();
    const Split* split = split_box(worker_, node);
    if (split != nullptr) {
      follow_split(node, *split, chain);
    } else if (node.box.width() > worker_.tuning.exact_width) {
      follow_grid(node, chain);
    }
  }

 private:
  /// An LIS of each box of a chain.
  struct Parts {
    std::vector<KnownChain> chains;
    std::vector<std::vector<Point>> solved;  ///< Those that are no part of the chain followed.
    double lost = 0;
  };

  [[nodiscard]] Parts parts_of(KnownChain chain, std::span<const Box> boxes) const {
    Parts parts{.lost = static_cast<double>(chain.size())};
    const bool uncut = kept_by(boxes, chain) == std::ssize(chain);
    parts.solved.reserve(uncut ? 0 : boxes.size());
    for (const Box& box : boxes) {
      parts.chains.push_back(uncut ? part_in(chain, box)
                                   : parts.solved.emplace_back(lis_of_box(worker_.array, box)));
      parts.lost -= static_cast<double>(parts.chains.back().size());
    }
    return parts;
  }

  void follow_split(const Node& node, const Split& split, KnownChain chain) {
    const std::array boxes{split.left.box, split.right.box};
    const Parts parts = parts_of(chain, boxes);
    Losses losses;
    losses[Cause::splitter] = parts.lost;
    charge(node, losses, chain, boxes);
    follow(split.left, parts.chains[0]);
    follow(split.right, parts.chains[1]);
  }

  void follow_grid(Node& node, KnownChain chain) {
    const GridChain& chosen = grid_chain(worker_, node);
    if (chosen.corners.empty()) return lose_all(node, chain, Cause::given_up);
    const std::vector<Box> boxes = boxes_of(node.box, chosen.corners);
    const bool outer_blame = columns_to_blame_;
    columns_to_blame_ = outer_blame || has_too_few_columns(node, chain);
    const Parts parts = parts_of(chain, boxes);
    if (parts.lost > 0) charge(node, blame_grid(node, boxes, chain, parts.lost), chain, boxes);
    for (std::size_t k = 0; k < boxes.size(); ++k) {
      follow(Node::root(boxes[k], chosen.level), parts.chains[k]);
    }
    columns_to_blame_ = outer_blame;
  }

  /// Whether the grid of `node` has no level below it by which to choose.
  [[nodiscard]] bool is_blind(const Node& node) const {
    return node.level == 0 || worker_.tuning.gives_up(node.level - 1);
  }

  bool has_too_few_columns(const Node& node, KnownChain chain) {
    if (is_blind(node) || worker_.tuning.grid_precision * fine_columns <= 2) return false;
    if (node.box.width() < fine_columns) return true;
    const std::vector<Box> boxes = moved_onto(fine_boxes(node.box), chain);
    return shares_lost(boxes, chain, node.level - 1)[Cause::levels] < cured_share;
  }

  /// A grid chooses by what the level below reports. As far as that level underrates the true
  /// chain, a wrong choice is charged to the causes there.
  Losses blame_grid(Node& node, const std::vector<Box>& chosen, KnownChain chain, double lost) {
    Losses losses;
    losses[is_blind(node) ? Cause::levels : Cause::grid] = lost;
    if (is_blind(node)) return losses;

    const std::vector<Box> best =
        has_lazy_grid(worker_.tuning, node)
            ? moved_onto(chosen, chain)
            : best_grid_chain(worker_, node.box, grid_chain(worker_, node).grid, chain);
    const auto length = static_cast<double>(chain.size());
    const double between_rows = std::min(lost, length - static_cast<double>(kept_by(best, chain)));
    diagnosis_.between_rows += between_rows;
    if (lost - between_rows <= notable_share * length) return losses;

    const Losses shares = shares_lost(best, chain, node.level - 1);
    double underrated = 0;
    for (const Cause cause : all_causes) underrated += shares[cause];
    if (underrated == 0) return losses;
    const double explained = std::min(lost - between_rows, underrated * length);
    for (const Cause cause : all_causes) {
      const double part = std::floor(explained * shares[cause] / underrated);
      losses[Cause::grid] -= part;
      losses[cause] += part;
    }
    return losses;
  }

  /// The shares of their LIS that a few of `boxes`, spread along `chain`, lose at `level`.
  Losses shares_lost(const std::vector<Box>& boxes, KnownChain chain, int level) {
    Diagnosis inquiry;
    double whole = 0;
    const Box* last = nullptr;
    for (Index k = 0; k < inquiry_boxes; ++k) {
      const Point point = chain[(2 * k + 1) * chain.size() / (2 * inquiry_boxes)];
      const Box& box = *std::ranges::upper_bound(boxes, point.index, {}, &Box::end);
      if (std::exchange(last, &box) == &box) continue;
      const std::vector<Point> lis = lis_of_box(worker_.array, box);
      whole += static_cast<double>(lis.size());
      Follower(worker_, inquiry).follow(Node::root(box, level), lis);
    }
    for (const Cause cause : all_causes) inquiry.total[cause] /= std::max(1.0, whole);
    return inquiry.total;
  }

  void lose_all(const Node& node, KnownChain chain, Cause cause) {
    Losses losses;
    losses[cause] = static_cast<double>(chain.size());
    charge(node, losses, chain, {});
  }

  void charge(const Node& node, Losses losses, KnownChain chain, std::span<const Box> kept) {
    if (!losses.largest()) return;
    if (columns_to_blame_) {
      diagnosis_.between_columns += losses[Cause::levels];
      losses[Cause::grid] += std::exchange(losses[Cause::levels], 0);
    }
    for (const Cause cause : all_causes) {
      diagnosis_.total[cause] += losses[cause];
      diagnosis_.by_level[node.level][cause] += losses[cause];
    }
    mark_lost(chain, kept, losses);
  }

  /// Marks points of `chain` that lie in none of `kept`, in proportion to `losses`.
  void mark_lost(KnownChain chain, std::span<const Box> kept, const Losses& losses) {
    const double shown =
        std::min(1.0, View::most_points / static_cast<double>(worker_.array.size()));
    // Another chain may make up for some of the points that are cut off, and those are not charged.
    const auto cut_off = static_cast<double>(std::ssize(chain) - kept_by(kept, chain));
    const Random random = Random(0).fork(chain.front().index, chain.size());
    for (const Point point : chain) {
      double draw = random.unit(point.index) * cut_off / shown;
      const auto* cause =
          std::ranges::find_if(all_causes, [&](Cause each) { return (draw -= losses[each]) < 0; });
      if (cause == all_causes.end()) continue;
      const auto over = std::ranges::upper_bound(kept, point.index, {}, &Box::end);
      if (over == kept.end() || !over->holds(point.value))
        diagnosis_.lost.push_back({point, *cause});
    }
  }

  Worker& worker_;
  Diagnosis& diagnosis_;
  bool columns_to_blame_ = false;  ///< For what the present box loses for want of levels.
};

}  // namespace

std::optional<Cause> Losses::largest() const {
  const Cause top =
      std::ranges::max(all_causes, {}, [&](Cause cause) { return std::fabs((*this)[cause]); });
  return (*this)[top] != 0 ? std::optional(top) : std::nullopt;
}

Diagnosis diagnosis_of(Classifier& classifier, double estimate) {
  Worker& worker = classifier.worker();
  const std::vector<Point> lis = lis_of_box(worker.array, classifier.root().box);
  Diagnosis diagnosis{.lis = std::ssize(lis), .good = std::ssize(lis)};
  Follower(worker, diagnosis).follow(classifier.root(), lis);
  for (const Cause cause : all_causes) diagnosis.good -= std::llround(diagnosis.total[cause]);
  diagnosis.total[Cause::sampling] = static_cast<double>(diagnosis.good) - estimate;
  return diagnosis;
}

}  // namespace sublis::detail
