#include "sublis/exact.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <exception>
#include <limits>

#include "exact/dealer.hpp"
#include "exact/exact.hpp"
#include "exact/patience.hpp"
#include "exact/pile_tops.hpp"
#include "orders/rising.hpp"
#include "simd/kernels.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis {
namespace detail {
namespace {

constexpr Index short_batch = 2048;
/// Two threads share counters, which they should seldom touch.
constexpr Index long_batch = 16384;
/// On a shorter array a second thread saves less time than it takes to start.
constexpr Index least_for_two_threads = Index{1} << 18;

/// The piles of up to `most` values, which come in batches.
class alignas(128) Piles {
 public:
  Piles(Budget& budget, Index most, bool strict)
      : room_(budget, most), index_(budget, most), strict_(strict) {}

  void deal(std::span<const Value> batch, std::span<Index> landed = {}) {
    tops_ = room_.room_for(size() + std::ssize(batch));
    dealer_.deal(batch, strict_, tops_, landed);
  }

  /// Deals it backwards and upside down.
  void deal_turned(std::span<const Value> batch) {
    constexpr Index piece = 256;
    std::array<Value, piece> turned;
    for (Index end = std::ssize(batch); end > 0; end -= piece) {
      const Index count = std::min(piece, end);
      turn_round(batch.subspan(end - count, count), turned.data());
      for (Index k = 0; k < piece; k += 8) prefetch_beyond(batch.data(), end - 3 * piece - k);
      deal(std::span(turned).first(count));
    }
  }

  [[nodiscard]] Index size() const { return dealer_.piles(); }
  [[nodiscard]] std::span<const Value> tops() const { return {tops_, tops_ + size()}; }

 private:
  PileTops room_;
  TopIndex index_;
  RunEnds run_ends_;
  Dealer dealer_{index_, run_ends_};
  Value* tops_ = nullptr;
  bool strict_;
};

/// Batch k of an array that is cut into batches as long as `room`.
std::span<const Value> batch_of(const CountingOracle& array, Index k, std::span<Value> room) {
  const Index first = k * std::ssize(room);
  return array.view_range(first, room.first(std::min(std::ssize(room), array.size() - first)));
}

Index length_from_the_front(const CountingOracle& array, bool strict) {
  Piles piles(array.budget(), array.size(), strict);
  std::vector<Value> room(short_batch);
  for (Index k = 0; k * short_batch < array.size(); ++k) piles.deal(batch_of(array, k, room));
  return piles.size();
}

/// The LIS of an array whose two parts were dealt from its ends, the back part upside down. So a
/// subsequence of length i can end as low as front[i - 1], and one of length j can start as high as
/// ~back[j - 1].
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

/// Two threads take batches from the two ends until none is left.
Index length_from_both_ends(const CountingOracle& array, bool strict) {
  const Index batches = (array.size() + long_batch - 1) / long_batch;
  std::atomic<Index> left = batches;
  Piles front(array.budget(), array.size(), strict);
  Piles back(array.budget(), array.size(), strict);
  std::exception_ptr front_failure;
  std::exception_ptr back_failure;
  const auto deal_front = [&] {
    std::vector<Value> room(long_batch);
    for (Index k = 0; left-- > 0; ++k) front.deal(batch_of(array, k, room));
  };
  const auto deal_back = [&] {
    std::vector<Value> room(long_batch);
    for (Index k = batches - 1; left-- > 0; --k) back.deal_turned(batch_of(array, k, room));
  };
  // If the back fails the front goes on, so that an error names the array's first bad element.
  in_parallel(2, 2, [&](std::size_t end) {
    try {
      end == 0 ? deal_front() : deal_back();
    } catch (...) {
      if (end == 0) left = 0;
      (end == 0 ? front_failure : back_failure) = std::current_exception();
    }
  });
  if (front_failure) std::rethrow_exception(front_failure);
  if (back_failure) std::rethrow_exception(back_failure);
  return joined_length(front.tops(), back.tops(), strict);
}

/// Notes the pile of each element, and returns the number of piles.
template <class Pile>
Index deal_and_note(const CountingOracle& array, bool strict, std::span<Pile> landed) {
  Piles piles(array.budget(), array.size(), strict);
  std::vector<Value> room(short_batch);
  std::vector<Index> own(short_batch);
  for (Index k = 0; k * short_batch < array.size(); ++k) {
    const std::span<const Value> batch = batch_of(array, k, room);
    piles.deal(batch, own);
    std::ranges::transform(std::span(own).first(batch.size()), &landed[k * short_batch],
                           [](Index pile) { return static_cast<Pile>(pile); });
  }
  return piles.size();
}

template <class Pile>
std::vector<Index> traced_indices(const CountingOracle& array, bool strict) {
  const Index n = array.size();
  MemoryCharge memory(array.budget(), n * Index{sizeof(Pile)});
  const auto room = std::make_unique_for_overwrite<Pile[]>(n);  // NOLINT(*-avoid-c-arrays)
  const std::span landed(room.get(), n);
  ask_for_huge_pages(landed.data(), landed.size_bytes());
  const Index length = deal_and_note(array, strict, landed);
  memory.add(length * Index{sizeof(Index)});
  std::vector<Index> chain;
  chain.reserve(length);
  ask_for_huge_pages(chain.data(), length * sizeof(Index));
  chain.resize(length);
  trace_back(landed, chain);
  return chain;
}

}  // namespace

Index exact_length(const CountingOracle& array, bool strict, int threads) {
  // A limit that one thread would keep must not stop two.
  const Budget& budget = array.budget();
  const double most_bytes = 2 * exact_length_bytes(static_cast<double>(array.size()));
  const bool has_room = budget.megabytes() + most_bytes * 0x1p-20 <= budget.limits().memory_mb;
  return threads > 1 && array.size() >= least_for_two_threads && has_room
             ? length_from_both_ends(array, strict)
             : length_from_the_front(array, strict);
}

double exact_length_bytes(double lis) {
  return (lis + short_batch) * sizeof(Value) + TopIndex::bytes_for(lis);
}

std::vector<Index> exact_indices(const CountingOracle& array, bool strict) {
  return array.size() <= std::numeric_limits<std::uint32_t>::max()
             ? traced_indices<std::uint32_t>(array, strict)
             : traced_indices<Index>(array, strict);
}

}  // namespace detail

Index lis_length(const Oracle& array, const Limits& limits) {
  return lis_length(array, Order::non_decreasing, limits);
}

std::vector<Index> lis_indices(const Oracle& array, const Limits& limits) {
  return lis_indices(array, Order::non_decreasing, limits);
}

Index lis_length(const Oracle& array, Order order, const Limits& limits, int threads) {
  detail::Budget budget(limits);
  const detail::RisingView rising(array, order);
  return detail::exact_length({rising.array(), budget}, detail::is_strict(order),
                              detail::usable_threads(detail::checked_threads(threads)));
}

std::vector<Index> lis_indices(const Oracle& array, Order order, const Limits& limits) {
  detail::Budget budget(limits);
  const detail::RisingView rising(array, order);
  return detail::exact_indices({rising.array(), budget}, detail::is_strict(order));
}

}  // namespace sublis
