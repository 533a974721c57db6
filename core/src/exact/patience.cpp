#include "exact/patience.hpp"

#include <algorithm>
#include <array>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "exact/patience.cpp"
#include "simd/targets.hpp"

HWY_BEFORE_NAMESPACE();
namespace sublis::detail::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
#ifdef SUBLIS_HIGHWAY
namespace hn = hwy::HWY_NAMESPACE;
#endif

/// Values are dealt in hands of this many, each in the way that would have suited the hand before.
constexpr Index hand_size = 64;
/// The last piles, which one vector search covers.
constexpr Index window = 16;

/// Whether a subsequence that ends in `top` can go on with `value`, which so passes that pile.
template <bool Strict>
HWY_INLINE bool leads_to(Value top, Value value) {
  return Strict ? top < value : top <= value;
}

/// The number of the ascending `tops` that lead to `value`. No branch depends on the data.
template <bool Strict>
HWY_INLINE Index binary_search(const Value* tops, Index count, Value value) {
  Index first = 0;
  for (; count > 1; count -= count / 2)
    first += leads_to<Strict>(tops[first + count / 2 - 1], value) ? count / 2 : 0;
  return first + (leads_to<Strict>(tops[first], value) ? count : 0);
}

/// The same for `window` tops.
template <bool Strict>
HWY_INLINE Index window_search(const Value* tops, Value value) {
#ifdef SUBLIS_HIGHWAY
  const hn::CappedTag<Value, window> d;
  Index count = 0;
  for (std::size_t k = 0; k < window; k += hn::Lanes(d)) {
    const auto some = hn::LoadU(d, tops + k);
    const auto all = hn::Set(d, value);
    count += static_cast<Index>(hn::CountTrue(d, Strict ? hn::Lt(some, all) : hn::Gt(some, all)));
  }
  return Strict ? count : window - count;
#else
  return binary_search<Strict>(tops, window, value);
#endif
}

template <bool Strict>
class Table {
 public:
  Table(Value* tops, Index piles) : tops_(tops), piles_(piles) {}

  [[nodiscard]] Index piles() const { return piles_; }

  /// For orderly input, where a value starts a new pile or lands where the last one did.
  /// Returns how many values needed a search.
  template <class Record>
  HWY_INLINE Index deal_by_guess(std::span<const Value> hand, Record record) {
    Index searches = 0;
    Value last_top = tops_[piles_ - 1];
    for (Index k = 0; k < std::ssize(hand); ++k) {
      const Value value = hand[k];
      Index pile = piles_;
      if (passes(value, last_top)) {
        ++piles_;
        last_top = value;
      } else if (piles_ == 1 || passes(value, tops_[piles_ - 2])) {
        pile = piles_ - 1;
        last_top = value;
      } else if (passes(value, tops_[recent_]) && !passes(value, tops_[recent_ + 1])) {
        pile = ++recent_;
      } else if (!passes(value, tops_[recent_]) &&
                 (recent_ == 0 || passes(value, tops_[recent_ - 1]))) {
        pile = recent_;
      } else {
        pile = recent_ = search(value);
        ++searches;
      }
      tops_[pile] = value;
      record(k, pile);
    }
    return searches;
  }

  /// For disorderly input, where guesses are mispredicted branches. Values that land below the last
  /// piles are first searched for all together, so that their cache misses overlap.
  /// Returns how many values the guesses would have missed.
  template <class Record>
  HWY_INLINE Index deal_by_search(std::span<const Value> hand, Record record) {
    const Index floor = piles_ - window;
    const Value lowest_near = tops_[floor];
    std::array<Value, hand_size> deep;
    std::array<Index, hand_size> least_pile;
    Index deep_count = 0;
    for (const Value value : hand) {
      deep[deep_count] = value;
      deep_count += !passes(value, lowest_near) ? 1 : 0;
    }
    search_together(std::span(deep).first(deep_count), floor + 1, least_pile.data());

    Index misses = 0;
    Index next_deep = 0;
    for (Index k = 0; k < std::ssize(hand); ++k) {
      const Value value = hand[k];
      Index pile = 0;
      if (!passes(value, lowest_near)) {
        // Tops only fall, so the hand's earlier values can only have moved this one to the right.
        pile = least_pile[next_deep++];
        while (pile < piles_ && passes(value, tops_[pile])) ++pile;
      } else if (passes(value, tops_[piles_ - window])) {
        pile = piles_ - window + window_search<Strict>(tops_ + piles_ - window, value);
      } else {
        pile = floor + binary_search<Strict>(tops_ + floor, piles_ - floor, value);
      }
      const bool inner = pile < piles_ - 1;
      misses += static_cast<Index>(inner && static_cast<std::uint64_t>(pile - recent_) > 1);
      recent_ = inner ? pile : recent_;
      tops_[pile] = value;
      piles_ += pile == piles_ ? 1 : 0;
      record(k, pile);
    }
    return misses;
  }

 private:
  static HWY_INLINE bool passes(Value value, Value top) { return leads_to<Strict>(top, value); }

  [[nodiscard]] HWY_INLINE Index search(Value value) const {
    const Index floor = piles_ - window;
    if (floor >= 0 && passes(value, tops_[floor]))
      return floor + window_search<Strict>(tops_ + floor, value);
    return binary_search<Strict>(tops_, piles_, value);
  }

  /// `binary_search` of the first `count` tops for each value, all taking each step together.
  HWY_INLINE void search_together(std::span<const Value> values, Index count, Index* piles) const {
    std::fill_n(piles, values.size(), 0);
    for (; count > 1 && !values.empty(); count -= count / 2) {
      const Index half = count / 2;
      for (std::size_t k = 0; k < values.size(); ++k) {
        piles[k] += half & -static_cast<Index>(passes(values[k], tops_[piles[k] + half - 1]));
      }
    }
  }

  Value* tops_;
  Index piles_;
  Index recent_ = 0;  ///< Where a value last landed, other than on the last pile or a new one.
};

template <bool Strict, class Record>
HWY_INLINE Index deal_hands(std::span<const Value> values, Value* tops, Index piles,
                            Record record) {
  Index first = 0;
  if (piles == 0 && !values.empty()) {
    tops[piles++] = values[first++];
    record(0, 0);
  }
  Table<Strict> table(tops, piles);
  for (Index misses = 0; first < std::ssize(values); first += hand_size) {
    const auto hand = values.subspan(first, std::min(hand_size, std::ssize(values) - first));
    const auto note = [&](Index k, Index pile) { record(first + k, pile); };
    // The more piles there are, the more a lone search costs.
    const Index bearable = table.piles() < 4096 ? hand_size / 4 : 2;
    misses = misses > bearable && table.piles() >= window ? table.deal_by_search(hand, note)
                                                          : table.deal_by_guess(hand, note);
  }
  return table.piles();
}

template <bool Strict>
HWY_INLINE Index deal_all(std::span<const Value> values, Value* tops, Index piles,
                          std::span<Index> landed) {
  if (landed.empty()) return deal_hands<Strict>(values, tops, piles, [](Index, Index) {});
  return deal_hands<Strict>(values, tops, piles,
                            [landed](Index k, Index pile) { landed[k] = pile; });
}

Index deal(std::span<const Value> values, Value* tops, Index piles, std::span<Index> landed) {
  return deal_all<false>(values, tops, piles, landed);
}

Index deal_strictly(std::span<const Value> values, Value* tops, Index piles,
                    std::span<Index> landed) {
  return deal_all<true>(values, tops, piles, landed);
}

}  // namespace sublis::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sublis::detail {

// NOLINTBEGIN(readability-identifier-naming, *-avoid-c-arrays): Highway's tables.
HWY_EXPORT(deal);
HWY_EXPORT(deal_strictly);
// NOLINTEND(readability-identifier-naming, *-avoid-c-arrays)

Index deal(std::span<const Value> values, Value* tops, Index piles, std::span<Index> landed) {
  return HWY_DYNAMIC_DISPATCH(deal)(values, tops, piles, landed);
}

Index deal_strictly(std::span<const Value> values, Value* tops, Index piles,
                    std::span<Index> landed) {
  return HWY_DYNAMIC_DISPATCH(deal_strictly)(values, tops, piles, landed);
}

}  // namespace sublis::detail
#endif
