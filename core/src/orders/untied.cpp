#include "orders/untied.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <vector>

#include "runtime/counting_oracle.hpp"
#include "sublis/detail/orders.hpp"

namespace sublis::detail {
namespace {

constexpr int key_bits = 64;
constexpr std::uint64_t all_bits = ~std::uint64_t{0};

/// Counts from 0 at the least value.
std::uint64_t unsigned_place(Value value) {
  return static_cast<std::uint64_t>(value ^ std::numeric_limits<Value>::min());
}

/// From 1 to 52.
int index_bits(Index n) {
  return key_bits - std::countl_zero(static_cast<std::uint64_t>(std::max<Index>(n - 1, 1)));
}

/// Codes the values first, first + 2^grain, first + 2 * 2^grain and so on, as far as there is room.
/// A grain above 0 suits floats that do not use the whole precision of a double.
class WindowCode {
 public:
  explicit WindowCode(const CountingOracle& array) : bits_(key_bits - index_bits(array.size())) {
    const std::vector<Value> sample = even_sample(array);
    const std::uint64_t least = unsigned_place(std::ranges::min(sample));
    const std::uint64_t most = unsigned_place(std::ranges::max(sample));
    // Two spare bits are for the values that the sample missed.
    const int width = std::clamp(key_bits - std::countl_zero(most - least) + 2, bits_, key_bits);
    grain_ = width - bits_;
    const std::uint64_t length = all_bits >> (key_bits - width);
    const std::uint64_t middle = std::midpoint(least, most);
    const std::uint64_t start = std::min(middle - std::min(middle, length / 2), all_bits - length);
    first_ = (start & ~fine_bits()) | (least & fine_bits());
    for (const Value value : sample) static_cast<void>((*this)(value));
  }

  std::uint64_t operator()(Value value) const {
    const std::uint64_t place = unsigned_place(value);
    const std::uint64_t code = (place - first_) >> grain_;
    if (place < first_ || ((place - first_) & fine_bits()) != 0 || code >> bits_ != 0) {
      throw NoRoomForValue();
    }
    return code;
  }

 private:
  /// The first and the last element are among them.
  static std::vector<Value> even_sample(const CountingOracle& array) {
    std::vector<Index> indices(std::min<Index>(window_sample_size, array.size()));
    const Index steps = std::max<Index>(std::ssize(indices) - 1, 1);
    for (Index k = 0; k < std::ssize(indices); ++k) indices[k] = k * (array.size() - 1) / steps;
    std::vector<Value> values(indices.size());
    array.read(indices, values);
    return values;
  }

  [[nodiscard]] std::uint64_t fine_bits() const { return ~(all_bits << grain_); }

  int bits_;
  int grain_ = 0;
  std::uint64_t first_ = 0;
};

class RankCode {
 public:
  explicit RankCode(const CountingOracle& array)
      : memory_(array.budget(), array.size() * Index{sizeof(Value)}), sorted_(array.size()) {
    constexpr Index batch = 1 << 16;
    for (Index first = 0; first < array.size(); first += batch) {
      array.read_range(first,
                       std::span(sorted_).subspan(first, std::min(batch, array.size() - first)));
    }
    std::ranges::sort(sorted_);
    sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
  }

  std::uint64_t operator()(Value value) const {
    return std::ranges::lower_bound(sorted_, value) - sorted_.begin();
  }

 private:
  MemoryCharge memory_;
  std::vector<Value> sorted_;
};

template <class Code>
class UntiedArray final : public Oracle {
 public:
  UntiedArray(const Oracle& array, Budget& budget)
      : array_(array), code_({array, budget}), n_(array.size()), shift_(index_bits(n_)) {}

  [[nodiscard]] Index size() const override { return n_; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    array_.read(indices, values);
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = key(values[k], indices[k]);
  }

  void read_range(Index first, std::span<Value> values) const override {
    array_.read_range(first, values);
    for (Index k = 0; k < std::ssize(values); ++k) values[k] = key(values[k], first + k);
  }

 private:
  [[nodiscard]] Value key(Value value, Index index) const {
    return order_key(code_(value) << shift_ | static_cast<std::uint64_t>(n_ - 1 - index), index);
  }

  const Oracle& array_;
  Code code_;
  Index n_;
  int shift_;
};

}  // namespace

InputError no_room_error(const std::string& algorithm, Order order) {
  return InputError{"'" + algorithm + "' cannot serve the order '" + order_name(order) +
                    "' on this array: to break ties, a value and its index must share 64 bits, "
                    "and these values lie too far apart. Use 'exact'; or, if no two values are "
                    "equal, the order '" +
                    order_name(with_ties(order)) + "', which is then the same"};
}

std::unique_ptr<Oracle> untied_by_window(const Oracle& array, Budget& budget) {
  return std::make_unique<UntiedArray<WindowCode>>(array, budget);
}

std::unique_ptr<Oracle> untied_by_rank(const Oracle& array, Budget& budget) {
  return std::make_unique<UntiedArray<RankCode>>(array, budget);
}

}  // namespace sublis::detail
