#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "storage/input_file.hpp"
#include "storage/number.hpp"
#include "sublis/detail/reading.hpp"

// Arrays whose file had to be read whole. Their values lie in a Spool.

namespace sublis::detail {

/// The values of such an array, as they are found.
class Values {
 public:
  void add(Value value) {
    batch_.push_back(value);
    if (batch_.size() * sizeof(Value) == block_bytes) spool_batch();
  }

  [[nodiscard]] Index size() const { return size_ + std::ssize(batch_); }

  /// No value can be added afterwards.
  std::span<const Value> all();
  Shape array(Keys keys, Reading reading);

 private:
  void spool_batch();

  std::vector<Value> batch_;
  Spool spool_;
  std::shared_ptr<const Bytes> bytes_;
  Index size_ = 0;  ///< In the spool.
  Value lowest_ = std::numeric_limits<Value>::max();
  Value highest_ = std::numeric_limits<Value>::min();
};

/// A binary array without its NaN and NaT.
Shape without_missing(const Shape& binary);

/// The array of a file with the least range of values, so that others can be built on it: its own
/// range if that is below 2^32, and else that of its ranks. The file is read
/// whole, unless it is very long; then it stays as it is.
Shape narrowed_for_nesting(const Shape& file);

}  // namespace sublis::detail
