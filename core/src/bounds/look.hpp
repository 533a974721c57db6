#pragma once

#include <optional>
#include <span>
#include <vector>

#include "procedures/sampling.hpp"

namespace sublis::detail {

/// A small sample of a window, from which the tree design guesses where to cut it. A *gap* g lies
/// between the points g - 1 and g. A wrong guess costs tightness, never validity.
class Look {
 public:
  /// `sample` is in the order of its indices. The look lives in `scratch`.
  Look(Arena& scratch, const Sample& sample);

  [[nodiscard]] Index size() const { return sample_.size(); }
  [[nodiscard]] bool is_sorted() const;

  /// The points from `first` up to `last`.
  [[nodiscard]] Look part(Index first, Index last) const;
  /// Without the points that lie apart from all others, as noise does.
  [[nodiscard]] Look without_strays() const;

  /// A gap that no violation crosses, if there is one.
  [[nodiscard]] std::optional<Index> free_gap() const;
  /// The gaps between runs: stretches whose points all compare alike with the other points.
  [[nodiscard]] std::vector<Index> gaps_between_runs() const;

  /// The index within each gap at which the array passes from the left point's height to the
  /// right's. They lie in the scratch arena.
  [[nodiscard]] std::span<Index> locate(const CountingOracle& array,
                                        std::span<const Index> gaps) const;

 private:
  Look(Arena& scratch, const Sample& sample, std::span<const Index> by_value);

  /// How many places point k moves up if the sample is sorted. It is constant along a run.
  [[nodiscard]] Index shift(Index k) const { return ranks_[k] - k; }
  [[nodiscard]] Index jump(Index gap) const { return std::abs(ranks_[gap] - ranks_[gap - 1]); }

  Arena* scratch_;
  Sample sample_;
  std::span<const Index> by_value_;
  std::span<Index> ranks_;
};

}  // namespace sublis::detail
