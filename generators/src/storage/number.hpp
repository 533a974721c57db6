#pragma once

#include <cstdint>
#include <optional>

#include "sublis/detail/pages.hpp"
#include "sublis/detail/shape.hpp"

namespace sublis::detail {

__extension__ using WideInteger = __int128;

/// A double or an integer of up to 80 bits. Any two compare exactly.
struct Number {
  double nearest = 0;
  std::int32_t excess = 0;  ///< By how much an integer exceeds `nearest`.

  static Number from_integer(WideInteger integer) {
    constexpr Value exact_limit = Value{1} << 53;
    if (integer >= -exact_limit && integer <= exact_limit) {
      return {.nearest = static_cast<double>(static_cast<Value>(integer))};
    }
    const auto rounded = static_cast<double>(integer);
    return {.nearest = rounded,
            .excess = static_cast<std::int32_t>(integer - static_cast<WideInteger>(rounded))};
  }

  /// The number as an integer of type T, if it is one.
  template <std::integral T>
  [[nodiscard]] std::optional<T> as() const {
    if (!(std::fabs(nearest) <= 0x1p64)) return std::nullopt;
    const bool narrow = std::fabs(nearest) < 0x1p63;  // Then the conversion is one instruction.
    if (narrow && static_cast<double>(static_cast<std::int64_t>(nearest)) != nearest)
      return std::nullopt;
    const WideInteger whole = excess + (narrow ? WideInteger{static_cast<std::int64_t>(nearest)}
                                               : static_cast<WideInteger>(nearest));
    const auto converted = static_cast<T>(whole);
    return converted == whole ? std::optional(converted) : std::nullopt;
  }

  /// The number as a float or a double, if it is one.
  template <std::floating_point T>
  [[nodiscard]] std::optional<T> as() const {
    if (std::isfinite(nearest) && std::fabs(nearest) > std::numeric_limits<T>::max()) {
      return std::nullopt;
    }
    const auto converted = static_cast<T>(nearest);
    return excess == 0 && converted == nearest ? std::optional(converted) : std::nullopt;
  }

  // Rounding never swaps two numbers, so `excess` only has to settle its ties.
  bool operator<(const Number& other) const {
    return std::pair(nearest, excess) < std::pair(other.nearest, other.excess);
  }
  bool operator==(const Number& other) const = default;
};

/// What the values of an array stand for: the `order_key` of which type, or only an order.
enum class Keys { of_signed, of_unsigned, of_reals, order_only };

/// The inverse of `order_key`. `keys` is not `order_only`.
Number number_behind(Value key, Keys keys);

/// An array from a file, whose numbers `write_array` can recover.
class StoredArray : public Oracle {
 public:
  [[nodiscard]] virtual Keys keys() const = 0;
  [[nodiscard]] virtual std::optional<Pages> pages() const { return std::nullopt; }
  /// Null for a NaN or NaT, which `read` refuses.
  [[nodiscard]] virtual std::optional<Value> value_if_present(Index index) const {
    Value value = 0;
    read_range(index, {&value, 1});
    return value;
  }
};

}  // namespace sublis::detail
