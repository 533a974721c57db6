#pragma once

#include <functional>

#include "bounds/source.hpp"
#include "runtime/budget.hpp"

namespace sublis::detail {

/// The reads that one estimate may make from now on, which may be `Limits::none`. To run out of
/// them is no failure. No other thread may be reading when a member is called.
class Allowance {
 public:
  Allowance(Budget& budget, double reads) : budget_(budget), end_(budget.spent() + reads) {}

  [[nodiscard]] double left() const { return end_ - budget_.spent(); }

  /// `within_reads`, for this `share` of what is left.
  bool attempt(double share, const std::function<void()>& work);

  /// Draws and notes one batch of `source`. Returns false if it ran out of that `share`.
  bool draw(Source& source, Index count, double share = 1);

  /// Draws batches until the reads run out, or `source` has `most` terms. A batch is planned to
  /// take half of what is left, so that the one which is broken off is small.
  void spend_on(Source& source, double most = most_terms);

  /// So many leave no sampling error that matters.
  static constexpr double most_terms = 0x1p20;

 private:
  Budget& budget_;
  double end_;
};

}  // namespace sublis::detail
