#pragma once

#include <atomic>
#include <cstddef>
#include <string_view>

#include "sublis/errors.hpp"

namespace sublis::detail {

class Unmappable : public InputError {
 public:
  using InputError::InputError;
};

/// A file that is mapped for reading. The system ends a process that touches a page which the file
/// no longer has. This mapping turns to zeros instead, and is then `lost`.
class Mapping {
 public:
  /// Throws Unmappable if the file is the cause, and else InputError.
  Mapping(int descriptor, std::size_t size);
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  [[nodiscard]] std::string_view bytes() const { return {place_.start.load(), place_.size.load()}; }
  /// If so, what has been read from it may be false.
  [[nodiscard]] bool lost() const { return place_.lost; }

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
