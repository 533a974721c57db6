#include "storage/number.hpp"

#include <bit>

namespace sublis::detail {

Number number_behind(Value key, Keys keys) {
  if (keys == Keys::of_reals) {
    return {.nearest = key < 0 ? -std::bit_cast<double>(-key) : std::bit_cast<double>(key)};
  }
  const Value bias = keys == Keys::of_unsigned ? std::numeric_limits<Value>::min() : 0;
  return Number::from_integer(WideInteger{key} - bias);
}

std::optional<Pages> pages_of(const Oracle& array) {
  const auto* stored = dynamic_cast<const StoredArray*>(&array);
  return stored != nullptr ? stored->pages() : std::nullopt;
}

}  // namespace sublis::detail
