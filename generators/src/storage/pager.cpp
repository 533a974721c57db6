#include "storage/pager.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace sublis::detail {
namespace {

constexpr Index word_bits = 64;

/// How often this process has waited for a page from a disk.
std::int64_t disk_waits() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_majflt;
}

}  // namespace

// Unlike a vector, calloc takes memory only for the parts of a vast file that are read.
Pager::Pager(const Bytes& file, Index start, Index stride)
    : file_(file),
      start_(start),
      stride_(stride),
      total_((std::ssize(file.scattered()) + Pages::bytes - 1) / Pages::bytes),
      seen_(static_cast<std::uint64_t*>(std::calloc(total_ / word_bits + 1, sizeof(std::uint64_t))),
            std::free),
      waits_at_first_(disk_waits()) {
  if (!seen_) throw std::bad_alloc();
}

void Pager::prepare(std::span<const Index> indices) {
  std::optional<bool> cold;
  for (const Index element : indices) {
    const Index page = page_of(element);
    if (!is_new(page)) continue;
    if (!cold) cold = is_cold(page);
    if (*cold) file_.request(page * Pages::bytes, Pages::bytes);
  }
}

bool Pager::prepare(Index first, Index end) {
  if (first == end || std::abs(stride_) > Pages::bytes) {
    // The elements of one column of a wide matrix lie pages apart.
    for (Index element = first; element < end; ++element) prepare({&element, 1});
    return false;
  }
  const auto [low, high] = std::minmax({page_of(first), page_of(end - 1)});
  const bool goes_on = low >= word_bits && ~word(low / word_bits - 1).load() == 0;
  const bool streams = goes_on || high - low >= word_bits;
  bool any_new = false;
  for (Index page = low; page <= high; ++page) any_new |= is_new(page);
  if (any_new && !streams && is_cold(low)) {
    file_.request(low * Pages::bytes, (high + 1 - low) * Pages::bytes);
  }
  return streams;
}

bool Pager::is_new(Index page) {
  const std::uint64_t bit = std::uint64_t{1} << (page % word_bits);
  const std::atomic_ref<std::uint64_t> own = word(page / word_bits);
  if ((own.load(std::memory_order_relaxed) & bit) != 0) return false;
  if ((own.fetch_or(bit, std::memory_order_relaxed) & bit) != 0) return false;
  ++touched_;
  return true;
}

bool Pager::is_cold(Index page) {
  if (cold_) return true;
  static_cast<void>(*static_cast<const volatile char*>(&file_.scattered()[page * Pages::bytes]));
  if (disk_waits() > waits_at_first_) cold_ = true;
  return cold_;
}

}  // namespace sublis::detail
