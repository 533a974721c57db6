#pragma once

#include <span>

#include "exact/run_ends.hpp"
#include "exact/table.hpp"
#include "exact/top_index.hpp"

namespace sublis::detail {

/// Patience sorting that guesses where values land as long as that pays, and otherwise searches for
/// a stint. It decides only how a value is dealt, and never where it lands.
class Dealer {
 public:
  /// For a short deal, onto so many piles.
  explicit Dealer(Index piles) : table_{.piles = piles} {}
  /// For a long one, from no pile on. Both aids are new, and outlive the dealer.
  Dealer(TopIndex& index, RunEnds& run_ends) : index_(&index), run_ends_(&run_ends) {}

  [[nodiscard]] Index piles() const { return table_.piles; }

  /// As the function `deal`. If `strict`, a value goes on top of an equal one.
  void deal(std::span<const Value> values, bool strict, Value* tops, std::span<Index> landed);

 private:
  template <class Hand>
  void deal_all(Hand hand);
  // These deal the start of a hand, and return how many values that was.
  template <class Hand>
  Index guess(Hand hand);
  template <class Hand>
  Index search(Hand hand);

  Table table_;
  TopIndex* index_ = nullptr;
  RunEnds* run_ends_ = nullptr;
  Index credit_ = 32;    ///< Right guesses earn it, and wrong ones spend it.
  Index stint_ = 0;      ///< The values of the last stint. It doubles while guesses keep failing.
  Index to_search_ = 0;  ///< Those that are left of it.
  Index window_ = 1000;
  bool has_few_values_ = false;
};

}  // namespace sublis::detail
