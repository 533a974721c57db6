#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>

#include "storage/bytes.hpp"
#include "sublis/detail/pages.hpp"

namespace sublis::detail {

/// Notes which pages of a mapped file are read, and sees that they arrive soon. Page faults wait
/// for the disk one at a time, so while the file is cold the new pages of a read are requested
/// together. Several threads may use it at once.
class Pager {
 public:
  /// Element i of the array lies at byte `start` + i * `stride` of `file`, which outlives this.
  Pager(const Bytes& file, Index start, Index stride);

  /// Before these elements are read from `Bytes::scattered`.
  void prepare(std::span<const Index> indices);

  /// Before the elements [first, end) are read. Returns whether they are many, or go on from a long
  /// stretch that has been read, and so should come from `Bytes::streamed`. Reading megabytes ahead
  /// of any other range would be wasted.
  bool prepare(Index first, Index end);

  [[nodiscard]] Pages pages() const { return {touched_.load(), total_}; }

 private:
  [[nodiscard]] Index page_of(Index element) const {
    return (start_ + element * stride_) / Pages::bytes;
  }
  [[nodiscard]] std::atomic_ref<std::uint64_t> word(Index k) const {
    return std::atomic_ref(seen_.get()[k]);
  }

  /// Marks `page` as touched. False if it was already.
  bool is_new(Index page);
  /// Reads `page`, unless the file is known to be cold, and so finds out whether it is.
  bool is_cold(Index page);

  const Bytes& file_;
  Index start_;
  Index stride_;
  Index total_;
  std::unique_ptr<std::uint64_t, void (*)(void*)> seen_;  ///< A bit for each page.
  std::atomic<Index> touched_ = 0;
  std::int64_t waits_at_first_;
  std::atomic<bool> cold_ = false;
};

}  // namespace sublis::detail
