#include "exact/pile_tops.hpp"

#include <algorithm>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace sublis::detail {

void ask_for_huge_pages([[maybe_unused]] void* first, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{1} << 21;
  if (std::align(huge_page, huge_page, first, bytes) != nullptr) {
    madvise(first, bytes / huge_page * huge_page, MADV_HUGEPAGE);  // Only a hint.
  }
#endif
}

Value* PileTops::room_for(Index count) {
  if (count <= used_) return tops_.get();
  charge_.add((count - used_) * Index{sizeof(Value)});
  if (count > capacity_) {
    // The last step is a long one, so that little is copied. But a system may refuse gigabytes more
    // address space than is needed.
    for (capacity_ = most_; capacity_ / 16 >= count;) capacity_ /= 16;
    if (count >= Index{1} << 25) capacity_ = std::min(capacity_, 2 * count);
    std::unique_ptr<Value, Release> grown(
        static_cast<Value*>(operator new(capacity_ * sizeof(Value), alignment)));
    ask_for_huge_pages(grown.get(), capacity_ * sizeof(Value));
    std::copy_n(tops_.get(), used_, grown.get());
    tops_ = std::move(grown);
  }
  used_ = count;
  return tops_.get();
}

}  // namespace sublis::detail
