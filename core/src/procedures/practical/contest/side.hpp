#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "procedures/practical/contest/constants.hpp"
#include "procedures/practical/contest/evidence.hpp"

namespace sublis::detail {

/// One side of a duel. Its points that an earlier race has settled are kept apart from the others,
/// since the probes of that race say nothing of those.
class Side {
 public:
  /// `own` are the points of `chain` that the other side lacks. Only they count.
  Side(Arena& scratch, Evidence& evidence, Chain chain, Chain own)
      : evidence_(evidence), chain_(chain), size_(static_cast<double>(own.size())) {
    const std::span<Index> points = scratch.array<Index>(std::ssize(own));
    const auto settled = [&](Index position) { return evidence.settled(position); };
    const auto middle = std::ranges::copy_if(own, points.begin(), settled).out;
    std::ranges::remove_copy_if(own, middle, settled);
    parts_ = {{{Chain(points.begin(), middle)}, {Chain(middle, points.end())}}};
    for (Part& part : parts_) part.known = evidence.appraise(part.points);
  }

  [[nodiscard]] double size() const { return size_; }

  [[nodiscard]] double settled_share() const {
    return static_cast<double>(parts_[0].points.size()) / size_;
  }

  [[nodiscard]] Appraisal known() const {
    Appraisal sum;
    for (const Part& part : parts_) {
      sum.mass += part.known.mass;
      sum.variance += part.known.variance;
      sum.seen += part.known.seen;
      sum.guess += part.known.guess;
      sum.spread += part.known.spread * static_cast<double>(part.points.size()) / size();
      sum.probes += part.known.probes;
    }
    return sum;
  }

  /// The points of which nothing at all is known.
  [[nodiscard]] double untried() const {
    return parts_[1].known.probes == 0 ? static_cast<double>(parts_[1].points.size()) : 0;
  }

  /// What the best next probe takes off the variance.
  [[nodiscard]] double probe_value() const {
    return std::max(parts_[0].value(), parts_[1].value());
  }

  /// Makes that probe. False if no place is left.
  bool probe(double widest) {
    const std::size_t best = untried() > 0 || parts_[1].value() > parts_[0].value() ? 1 : 0;
    for (const std::size_t k : {best, 1 - best}) {
      Part& part = parts_[k];
      if (!evidence_.probe(chain_, part.points, widest)) continue;
      part.known = evidence_.appraise(part.points);
      return true;
    }
    return false;
  }

  /// Once its first probes have found a part true, a check of the chain can stand for many more.
  /// Each part gets one, with `tolerated` as for `spots_for`. Returns whether one has passed.
  bool check(double tolerated) {
    for (Part& part : parts_) {
      const auto size = static_cast<double>(part.points.size());
      if (part.known.seen <= worth_a_check * size || std::exchange(part.checked, true)) continue;
      if (!evidence_.check(chain_, part.points, tolerated)) continue;
      part.known = evidence_.appraise(part.points);
      return true;
    }
    return false;
  }

  /// Settles its points; but those without a probe only if they `lost`. A winner's stay in doubt.
  void settle(bool lost) {
    for (const Part& part : parts_) {
      if (lost || part.known.probes > 0) evidence_.settle(part.points);
    }
  }

 private:
  struct Part {
    Chain points;
    Appraisal known;
    bool checked = false;

    [[nodiscard]] double value() const {
      return known.variance / static_cast<double>(known.probes + 2);
    }
  };

  Evidence& evidence_;
  Chain chain_;
  double size_;
  std::array<Part, 2> parts_;
};

}  // namespace sublis::detail
