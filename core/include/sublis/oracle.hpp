#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <type_traits>
#include <utility>

#include "sublis/errors.hpp"

namespace sublis {

/// A position in an array, counted from 0, or a number of positions.
using Index = std::int64_t;

/// An array element. Algorithms only compare values; `order_key` maps other types onto this one.
using Value = std::int64_t;

/// The longest array. Up to here a double, and so every JSON reader, holds an index exactly.
inline constexpr Index max_size = Index{1} << 52;

/// The element types that have an `order_key`.
template <class T>
concept Element = (std::integral<T> && sizeof(T) <= sizeof(Value)) || std::same_as<T, float> ||
                  std::same_as<T, double>;

/// A value that compares as `element` does, with -0.0 equal to 0.0.
/// Throws InputError, naming `index`, for a NaN.
template <Element T>
Value order_key(T element, [[maybe_unused]] Index index) {
  if constexpr (std::floating_point<T>) {
    if (std::isnan(element)) {
      throw InputError("the element at index " + std::to_string(index) +
                       " is NaN, which has no place in an order");
    }
    const auto magnitude = std::bit_cast<Value>(std::fabs(static_cast<double>(element)));
    return element < 0 ? -magnitude : magnitude;
  } else if constexpr (std::is_unsigned_v<T> && sizeof(T) == sizeof(Value)) {
    return static_cast<Value>(element) ^ std::numeric_limits<Value>::min();
  } else {
    return static_cast<Value>(element);
  }
}

/// Read access to a fixed array: all that an algorithm knows of its input.
/// Reads come in batches, and from several threads at once if a run is given several.
class Oracle {
 public:
  virtual ~Oracle() = default;

  /// The length n, at most `max_size`.
  [[nodiscard]] virtual Index size() const = 0;

  /// Sets values[k] = f(indices[k]). The spans are equally long and every index is in [0, n).
  virtual void read(std::span<const Index> indices, std::span<Value> values) const = 0;

  /// Sets values[k] = f(first + k). Override it where consecutive reads are cheaper.
  virtual void read_range(Index first, std::span<Value> values) const;

  /// The same values: in `room`, as `read_range` leaves them, or in the oracle's own memory.
  /// Override it where they lie there already, which saves `exact` a copy.
  [[nodiscard]] virtual std::span<const Value> view_range(Index first, std::span<Value> room) const;

  /// Whether every element was read to make this oracle, as when text is parsed. Sampling could
  /// then save little, so the default answer is exact.
  [[nodiscard]] virtual bool was_read_whole() const { return false; }
};

/// An array in memory, which must outlive the oracle.
template <Element T>
class SpanOracle final : public Oracle {
 public:
  explicit SpanOracle(std::span<const T> elements) : elements_(elements) {}

  [[nodiscard]] Index size() const override { return std::ssize(elements_); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    constexpr std::size_t prefetch_distance = 128;
    for (std::size_t k = 0; k < indices.size() && k < prefetch_distance; ++k) {
      __builtin_prefetch(&elements_[indices[k]]);
    }
    for (std::size_t k = 0; k < indices.size(); ++k) {
      if (k + prefetch_distance < indices.size()) {
        __builtin_prefetch(&elements_[indices[k + prefetch_distance]]);
      }
      values[k] = order_key(elements_[indices[k]], indices[k]);
    }
  }

  void read_range(Index first, std::span<Value> values) const override {
    for (Index k = 0; k < std::ssize(values); ++k) {
      values[k] = order_key(elements_[first + k], first + k);
    }
  }

  [[nodiscard]] std::span<const Value> view_range(Index first,
                                                  std::span<Value> room) const override {
    if constexpr (std::same_as<T, Value>) return elements_.subspan(first, room.size());
    return Oracle::view_range(first, room);
  }

 private:
  std::span<const T> elements_;
};

/// A callable that maps an index to an element, always the same one.
template <class F>
concept ElementFunction = Element<std::remove_cvref_t<std::invoke_result_t<const F&, Index>>>;

/// The array function(0), ..., function(size - 1), computed on demand.
template <ElementFunction F>
class FunctionOracle final : public Oracle {
 public:
  FunctionOracle(Index size, F function) : size_(size), function_(std::move(function)) {}

  [[nodiscard]] Index size() const override { return size_; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    for (std::size_t k = 0; k < indices.size(); ++k) {
      values[k] = order_key(function_(indices[k]), indices[k]);
    }
  }

 private:
  Index size_;
  F function_;
};

}  // namespace sublis
