#include "chains/staircase.hpp"

#include <algorithm>

#include "chains/branchless.hpp"
#include "exact/patience.hpp"

namespace sublis::detail {

void Staircase::clear() {
  tops_.clear();
  lengths_.clear();
}

void Staircase::add(Value top, Index length) {
  if (length <= height()) return;
  tops_.push_back(top);
  lengths_.push_back(length);
}

// A value lands on the pile above the step that it passes, or further up by one pile for each value
// before it in its chain. So the values that arrive at a gap reach at most as many of its piles,
// and those that it cannot hold go on to the next.
void Staircase::restore_piles(std::span<const Value> values) {
  const Index steps = std::ssize(tops_);
  arrivals_.assign(steps + 1, 0);
  for (const Value value : values) {
    const auto is_passed = [value](Value top) { return top <= value; };
    ++arrivals_[steps == 0 || is_passed(tops_.back()) ? steps : count_early(tops_, is_passed)];
  }
  const auto length_before = [&](Index step) { return step > 0 ? lengths_[step - 1] : 0; };
  Index size = steps;
  for (Index step = 0; step < steps; ++step) {
    const Index held = std::min(arrivals_[step], lengths_[step] - length_before(step) - 1);
    arrivals_[step + 1] += arrivals_[step] - held;
    arrivals_[step] = held;
    size += held;
  }
  tops_.resize(size);
  lengths_.resize(size);
  for (Index step = steps - 1, place = size; step >= 0; --step) {
    const Value top = tops_[step];
    const Index below = length_before(step);
    tops_[--place] = top;
    lengths_[place] = lengths_[step];
    for (Index pile = arrivals_[step]; pile > 0; --pile) {
      tops_[--place] = top;
      lengths_[place] = below + pile;
    }
  }
}

std::span<const Index> Staircase::deal_on(std::span<const Value> values) {
  // Left to themselves, vectors would take up to twice the room that is needed.
  tops_.reserve(tops_.size() + 2 * values.size());
  lengths_.reserve(tops_.size() + values.size());
  restore_piles(values);
  const Index before = std::ssize(tops_);
  tops_.resize(before + values.size());
  landed_.resize(values.size());
  tops_.resize(deal(values, tops_.data(), before, landed_));
  while (lengths_.size() < tops_.size()) lengths_.push_back(height() + 1);
  for (Index& pile : landed_) pile = lengths_[pile];
  return landed_;
}

void Staircase::thin(Index slack) {
  std::size_t kept = 0;
  Index last = 0;
  for (std::size_t step = 0; step < tops_.size(); ++step) {
    if (lengths_[step] <= last + slack && step + 1 < tops_.size()) continue;
    tops_[kept] = tops_[step];
    last = lengths_[kept++] = lengths_[step];
  }
  tops_.resize(kept);
  lengths_.resize(kept);
}

}  // namespace sublis::detail
