#include "files/bytes.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <map>
#include <mutex>
#include <system_error>

#include "sublis/errors.hpp"

namespace sublis::detail {
namespace {

std::string read_to_end(int descriptor) {
  std::string contents;
  std::array<char, 1 << 16> buffer;
  while (const ssize_t count = read(descriptor, buffer.data(), buffer.size())) {
    if (count < 0 && errno != EINTR) refuse_unreadable();
    if (count > 0) contents.append(buffer.data(), count);
  }
  return contents;
}

}  // namespace

std::string system_problem() { return std::generic_category().message(errno); }

void refuse_unreadable() { throw InputError("cannot be read: " + system_problem()); }

void refuse_changed(const std::string& label) {
  throw InputError(
      label + ": changed while it was in use; try again when nothing writes to it, or use a copy");
}

Bytes::Bytes(std::string contents)
    : held_(std::move(contents)), streamed_(held_), scattered_(held_) {}

// Advice holds for a whole mapping, so each pattern of reads gets its own. They share their pages.
Bytes::Bytes(int descriptor, std::size_t size)
    : streamed_mapping_(std::make_unique<Mapping>(descriptor, size, MADV_SEQUENTIAL)),
      scattered_mapping_(std::make_unique<Mapping>(descriptor, size, MADV_RANDOM)),
      streamed_(streamed_mapping_->bytes()),
      scattered_(scattered_mapping_->bytes()) {}

void Bytes::request(std::size_t offset, std::size_t length) const {
  scattered_mapping_->advise(offset, length, MADV_WILLNEED);
}

void Bytes::for_each_block(const std::function<void(std::string_view)>& take) const {
  constexpr std::size_t block_bytes = std::size_t{1} << 23;
  for (std::size_t done = 0; done < streamed_.size() && !lost(); done += block_bytes) {
    const std::string_view block = streamed_.substr(done, block_bytes);
    take(block);
    if (is_mapped()) streamed_mapping_->advise(done, block.size(), MADV_DONTNEED);
  }
}

std::shared_ptr<const Bytes> Bytes::open(const std::string& path) {
  static std::mutex mutex;
  static std::map<std::string, std::shared_ptr<const Bytes>> drained;
  const std::scoped_lock lock(mutex);
  if (const auto found = drained.find(path); found != drained.end()) return found->second;

  const bool named = path != "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      named ? std::fopen(path.c_str(), "rbe") : nullptr, std::fclose);
  if (named && !file) refuse_unreadable();
  const int descriptor = named ? fileno(file.get()) : STDIN_FILENO;
  struct stat status {};
  if (fstat(descriptor, &status) != 0) refuse_unreadable();
  const bool regular = S_ISREG(status.st_mode);
  if (regular && status.st_size > 0 && lseek(descriptor, 0, SEEK_CUR) == 0) {
    return std::make_shared<Bytes>(descriptor, status.st_size);
  }
  auto bytes = std::make_shared<const Bytes>(read_to_end(descriptor));
  if (!regular || !named) drained[path] = bytes;
  return bytes;
}

}  // namespace sublis::detail
