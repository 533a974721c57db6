#pragma once

#include <memory>
#include <new>

#include "runtime/budget.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// For fresh memory that will be written from end to end, which huge pages make much quicker.
void ask_for_huge_pages(void* first, std::size_t bytes);

/// Room for the pile tops of a long array. On orderly input, first touching this memory costs more
/// than the sorting does. So unlike a vector it is never cleared, grows in few steps, and asks for
/// huge pages. Only the part in use is resident, and only that is charged to the budget.
class PileTops {
 public:
  /// There will never be more than `most` piles.
  PileTops(Budget& budget, Index most) : charge_(budget), most_(most) {}

  /// Makes room for `count` tops, keeping those there are.
  Value* room_for(Index count);

 private:
  /// That of a block of the index, which then takes the fewest cache lines.
  static constexpr std::align_val_t alignment{128};
  struct Release {
    void operator()(Value* tops) const { operator delete(tops, alignment); }
  };

  MemoryCharge charge_;
  Index most_;
  Index used_ = 0;
  Index capacity_ = 0;
  std::unique_ptr<Value, Release> tops_;
};

}  // namespace sublis::detail
