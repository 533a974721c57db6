#include "storage/bytes.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <system_error>

#include "sublis/errors.hpp"

namespace sublis::detail {
namespace {

/// Only a hint: the bytes are the same whatever comes of it.
void advise(std::string_view bytes, int advice) {
  static const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::size_t before = reinterpret_cast<std::uintptr_t>(bytes.data()) % page;
  madvise(const_cast<char*>(bytes.data() - before), before + bytes.size(), advice);
}

}  // namespace

std::string system_problem() { return std::generic_category().message(errno); }

void refuse_unreadable() { throw InputError("cannot be read: " + system_problem()); }

void refuse_changed(const std::string& label) {
  throw InputError(
      label + ": changed while it was in use; try again when nothing writes to it, or use a copy");
}

Bytes::Bytes(int descriptor, std::size_t size, bool is_copy)
    : is_copy_(is_copy), is_paged_(!is_copy) {
  if (size == 0) return;
  mapping_ = std::make_unique<Mapping>(descriptor, size);
  streamed_ = scattered_ = mapping_->bytes();
  if (is_copy) return;
  // Advice holds for a whole mapping, so each pattern of reads gets its own. They share their
  // pages.
  random_mapping_ = std::make_unique<Mapping>(descriptor, size);
  scattered_ = random_mapping_->bytes();
  advise(streamed_, MADV_SEQUENTIAL);
  advise(scattered_, MADV_RANDOM);
}

void Bytes::request(std::size_t offset, std::size_t length) const {
  advise(scattered_.substr(offset, length), MADV_WILLNEED);
}

void Bytes::pass(std::size_t offset, std::size_t end) const {
  constexpr std::size_t step = std::size_t{1} << 22;
  if (!is_copy_ || end / step == offset / step) return;
  // Both sides of the step's border go, since the reader may be going either way.
  const std::size_t first = offset / step * step;
  advise(streamed_.substr(first, (end / step + 1) * step - first), MADV_DONTNEED);
}

}  // namespace sublis::detail
