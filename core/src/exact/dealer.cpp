#include "exact/dealer.hpp"

#include <algorithm>
#include <array>

#include "exact/groups.hpp"
#include "exact/guesses.hpp"
#include "exact/patience.hpp"

namespace sublis::detail {
namespace {

constexpr Index hand_size = TopIndex::most_values;
constexpr Index most_credit = 512;
constexpr Index longest_stint = 32 * hand_size;

}  // namespace

template <class Hand>
Index Dealer::guess(Hand hand) {
  Index dealt = 0;
  for (Index run = run_hand; run == run_hand && hand.size - dealt >= run_hand; dealt += run)
    run = deal_in_runs(table_, hand.part(dealt, run_hand));
  // After runs that went well, a few single guesses get past whatever broke them.
  constexpr Index few = 8;
  const Index wanted = std::min(dealt > few ? few : hand_size, hand.size - dealt);
  const Index guessed = deal_by_guess(table_, hand.part(dealt, wanted), credit_);
  credit_ = std::min(most_credit, credit_ + dealt + guessed);
  if (credit_ == most_credit) stint_ = 0;
  if (guessed < wanted) {
    to_search_ = stint_ = std::clamp(2 * stint_, hand_size, longest_stint);
    credit_ = 0;
  }
  return dealt + guessed;
}

template <class Hand>
Index Dealer::search(Hand hand) {
  hand.size = std::min(hand_size, hand.size) / group_size * group_size;
  to_search_ -= hand.size;
  if (has_few_values_) {
    has_few_values_ = 4 * run_ends_->deal(table_, hand) >= 3 * hand.size;
    return hand.size;
  }
  const std::span values(hand.values, hand.size);
  const Index before = table_.piles;
  std::array<Index, hand_size> room;
  Index* const landed = hand.landed != nullptr ? hand.landed : room.data();
  deal_by_search<Hand::strict>(table_, index_, window_, values, landed);
  if (to_search_ <= 0) {
    window_ = best_window({landed, landed + std::min(hand.size, stint_ / 8)}, before);
    has_few_values_ =
        run_ends_ != nullptr && 2 * run_ends_->learn<Hand::strict>(values, landed) >= hand.size;
  }
  return hand.size;
}

template <class Hand>
void Dealer::deal_all(Hand hand) {
  Index dealt = 0;
  if (table_.piles == 0 && hand.size > 0) {
    table_.tops[table_.piles++] = hand.values[dealt++];
    hand.note(0, 0);
  }
  while (dealt < hand.size) {
    const Hand rest = hand.part(dealt, hand.size - dealt);
    dealt += to_search_ > 0 && rest.size >= group_size ? search(rest) : guess(rest);
  }
}

void Dealer::deal(std::span<const Value> values, bool strict, Value* tops,
                  std::span<Index> landed) {
  table_.tops = tops;
  const Index size = std::ssize(values);
  if (landed.empty()) {
    strict ? deal_all(Hand<true, false>{values.data(), size})
           : deal_all(Hand<false, false>{values.data(), size});
  } else {
    strict ? deal_all(Hand<true, true>{values.data(), size, landed.data()})
           : deal_all(Hand<false, true>{values.data(), size, landed.data()});
  }
}

Index deal(std::span<const Value> values, Value* tops, Index piles, std::span<Index> landed) {
  Dealer dealer(piles);
  dealer.deal(values, /*strict=*/false, tops, landed);
  return dealer.piles();
}

}  // namespace sublis::detail
