#include "files/number.hpp"

#include <algorithm>
#include <bit>

namespace sublis::detail {
namespace {

class LoadedArray final : public StoredArray {
 public:
  LoadedArray(std::vector<Value> values, Keys keys, Reading reading)
      : values_(std::move(values)), view_(values_), keys_(keys), reading_(std::move(reading)) {}

  [[nodiscard]] const Reading& reading() const { return reading_; }
  [[nodiscard]] Keys keys() const override { return keys_; }
  [[nodiscard]] Index size() const override { return view_.size(); }
  [[nodiscard]] bool was_read_whole() const override { return true; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    view_.read(indices, values);
  }

  void read_range(Index first, std::span<Value> values) const override {
    view_.read_range(first, values);
  }

 private:
  std::vector<Value> values_;
  SpanOracle<Value> view_;
  Keys keys_;
  Reading reading_;
};

/// For each of `elements`, how many are smaller.
template <class T>
std::vector<Value> ranks_among(const std::vector<T>& elements) {
  std::vector<T> sorted = elements;
  std::sort(sorted.begin(), sorted.end());
  std::vector<Value> ranks(elements.size());
  for (std::size_t i = 0; i < elements.size(); ++i) {
    ranks[i] = std::lower_bound(sorted.begin(), sorted.end(), elements[i]) - sorted.begin();
  }
  return ranks;
}

Shape loaded_shape(std::vector<Value> values, Keys keys, Reading reading = {}) {
  Shape shape{.lowest = values.empty() ? 0 : std::ranges::min(values),
              .highest = values.empty() ? 0 : std::ranges::max(values)};
  shape.array = std::make_shared<LoadedArray>(std::move(values), keys, std::move(reading));
  return shape;
}

/// Fills `values` with order keys if T holds every number.
template <Element T>
bool try_order_keys(const std::vector<Number>& numbers, std::vector<Value>& values) {
  for (Index i = 0; i < std::ssize(numbers); ++i) {
    const std::optional<T> element = numbers[i].as<T>();
    if (!element) return false;
    values[i] = order_key(*element, i);
  }
  return true;
}

Keys assign_order_keys(const std::vector<Number>& numbers, std::vector<Value>& values) {
  if (try_order_keys<std::int64_t>(numbers, values)) return Keys::of_signed;
  if (try_order_keys<std::uint64_t>(numbers, values)) return Keys::of_unsigned;
  if (try_order_keys<double>(numbers, values)) return Keys::of_reals;
  values = ranks_among(numbers);
  return Keys::order_only;
}

}  // namespace

Number Number::from_integer(WideInteger integer) {
  constexpr Value exact_limit = Value{1} << 53;
  if (integer >= -exact_limit && integer <= exact_limit) {
    return {.nearest = static_cast<double>(static_cast<Value>(integer))};
  }
  const auto rounded = static_cast<double>(integer);
  return {.nearest = rounded,
          .excess = static_cast<std::int32_t>(integer - static_cast<WideInteger>(rounded))};
}

Number number_behind(Value key, Keys keys) {
  if (keys == Keys::of_reals) {
    return {.nearest = key < 0 ? -std::bit_cast<double>(-key) : std::bit_cast<double>(key)};
  }
  const Value bias = keys == Keys::of_unsigned ? std::numeric_limits<Value>::min() : 0;
  return Number::from_integer(WideInteger{key} - bias);
}

Shape ordered_array(const std::vector<Number>& numbers, bool order_only, Reading reading) {
  std::vector<Value> values(numbers.size());
  const Keys keys = assign_order_keys(numbers, values);
  return loaded_shape(std::move(values), order_only ? Keys::order_only : keys, std::move(reading));
}

Shape narrowed_for_nesting(const Shape& file) {
  constexpr Index longest = Index{1} << 26;
  constexpr WideInteger widest = WideInteger{1} << 32;
  if (file.array->size() > longest) return file;
  std::vector<Value> values(file.array->size());
  file.array->read_range(0, values);
  Shape shape = file;
  shape.lowest = values.empty() ? 0 : std::ranges::min(values);
  shape.highest = values.empty() ? 0 : std::ranges::max(values);
  if (WideInteger{shape.highest} - shape.lowest < widest) return shape;
  shape = loaded_shape(ranks_among(values), Keys::of_signed);
  shape.lis = file.lis;
  return shape;
}

std::optional<Pages> pages_of(const Oracle& array) {
  const auto* stored = dynamic_cast<const StoredArray*>(&array);
  return stored != nullptr ? stored->pages() : std::nullopt;
}

const Reading* reading_of(const Oracle& array) {
  const auto* loaded = dynamic_cast<const LoadedArray*>(&array);
  return loaded != nullptr ? &loaded->reading() : nullptr;
}

}  // namespace sublis::detail
