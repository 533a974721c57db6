#include "exact/both_ends.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <vector>

#include "exact/piles.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::detail {

Index joined_length(std::span<const Value> front, std::span<const Value> back, bool strict) {
  if (front.empty() || back.empty()) return std::ssize(front) + std::ssize(back);
  const auto fits = [strict](Value end, Value top) { return strict ? end < ~top : end <= ~top; };
  const auto ends_before = [&](Value top) {
    return std::ranges::partition_point(front, [&](Value end) { return fits(end, top); }) -
           front.begin();
  };
  const Index before_all = ends_before(back.back());
  const Index before_any = ends_before(back.front());
  Index best = std::max(std::ssize(front), before_all + std::ssize(back));
  for (Index i = best - std::ssize(back) + 1; i <= before_any; ++i) {
    // One more of the front gains at most one.
    if (fits(front[i - 1], back[best - i])) ++best;
  }
  return best;
}

Index length_from_both_ends(const CountingOracle& array, bool strict) {
  constexpr Index batch = 16384;  // The threads share counters, which they should seldom touch.
  const Index batches = (array.size() + batch - 1) / batch;
  std::atomic<Index> left = batches;
  Piles front(array.budget(), array.size(), strict);
  Piles back(array.budget(), array.size(), strict);
  std::exception_ptr back_failure;
  const auto deal_front = [&](std::span<Value> room) {
    try {
      for (Index k = 0; left-- > 0; ++k) front.deal(batch_of(array, k, room));
    } catch (...) {
      left = 0;
      throw;
    }
  };
  const auto deal_back = [&](std::span<Value> room) {
    try {
      for (Index k = batches - 1; left-- > 0; --k) back.deal_turned(batch_of(array, k, room));
    } catch (...) {
      // The front goes on, and may fail earlier in the array.
      back_failure = std::current_exception();
    }
  };
  in_parallel(2, 2, [&](std::size_t end) {
    std::vector<Value> room(batch);
    end == 0 ? deal_front(room) : deal_back(room);
  });
  if (back_failure) std::rethrow_exception(back_failure);
  return joined_length(front.tops(), back.tops(), strict);
}

}  // namespace sublis::detail
