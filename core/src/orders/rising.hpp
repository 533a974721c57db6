#pragma once

#include <span>

#include "sublis/detail/orders.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// An array, turned upside down if `order` falls, so that the subsequence sought always rises.
class RisingView {
 public:
  RisingView(const Oracle& array, Order order)
      : flipped_(array), rising_(is_falling(order) ? flipped_ : array) {}
  RisingView(const RisingView&) = delete;
  RisingView& operator=(const RisingView&) = delete;

  [[nodiscard]] const Oracle& array() const { return rising_; }

 private:
  class Flipped final : public Oracle {
   public:
    explicit Flipped(const Oracle& array) : array_(array) {}

    [[nodiscard]] Index size() const override { return array_.size(); }

    void read(std::span<const Index> indices, std::span<Value> values) const override {
      array_.read(indices, values);
      flip(values);
    }

    void read_range(Index first, std::span<Value> values) const override {
      array_.read_range(first, values);
      flip(values);
    }

   private:
    /// Unlike negation, this is defined for the least value too.
    static void flip(std::span<Value> values) {
      for (Value& value : values) value = ~value;
    }

    const Oracle& array_;
  };

  Flipped flipped_;
  const Oracle& rising_;
};

}  // namespace sublis::detail
