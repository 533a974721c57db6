#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>

#include "sublis/estimate.hpp"

namespace sublis::experiments {

/// A view of an array, through which another thread can see how far a run on it has come.
class Watch final : public Oracle {
 public:
  explicit Watch(const Oracle& array) : array_(array) {}

  [[nodiscard]] Index size() const override { return array_.size(); }
  [[nodiscard]] bool was_read_whole() const override { return array_.was_read_whole(); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    array_.read(indices, values);
    reads_ += std::ssize(values);
  }

  void read_range(Index first, std::span<Value> values) const override {
    array_.read_range(first, values);
    reads_ += std::ssize(values);
  }

  [[nodiscard]] std::span<const Value> view_range(Index first,
                                                  std::span<Value> room) const override {
    reads_ += std::ssize(room);
    return array_.view_range(first, room);
  }

  /// For `Options::progress`.
  void note(const Interval& interval) {
    const std::scoped_lock lock(mutex_);
    interval_ = interval;
  }

  [[nodiscard]] std::int64_t reads() const { return reads_; }
  [[nodiscard]] std::optional<Interval> interval() const {
    const std::scoped_lock lock(mutex_);
    return interval_;
  }

 private:
  const Oracle& array_;
  mutable std::atomic<std::int64_t> reads_ = 0;
  mutable std::mutex mutex_;
  std::optional<Interval> interval_;
};

}  // namespace sublis::experiments
