#pragma once

#include <atomic>
#include <cstddef>
#include <string_view>

namespace sublis::detail {

/// A file that is mapped for reading. The system ends a process that touches a page which the file
/// no longer has. This mapping turns to zeros instead, and is then `lost`.
class Mapping {
 public:
  /// `advice` is that of madvise(2). Throws InputError with the cause.
  Mapping(int descriptor, std::size_t size, int advice);
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  [[nodiscard]] std::string_view bytes() const { return {place_.start.load(), place_.size.load()}; }
  /// If so, what has been read from it may be false.
  [[nodiscard]] bool lost() const { return place_.lost; }
  /// Only a hint: the bytes are the same whatever comes of it.
  void advise(std::size_t offset, std::size_t length, int advice) const;

  /// What the signal handler knows of a mapping. It can take no lock, so places are never freed.
  struct Place {
    std::atomic<bool> taken = true;
    std::atomic<char*> start = nullptr;
    std::atomic<std::size_t> size = 0;
    std::atomic<bool> lost = false;
    Place* next = nullptr;
  };

 private:
  Place& place_;
};

}  // namespace sublis::detail
