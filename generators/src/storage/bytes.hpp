#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "storage/mapping.hpp"

namespace sublis::detail {

/// The bytes of an array, in the address space.
class Bytes {
 public:
  /// Maps a file. A copy is one that this process wrote, and so has read whole.
  Bytes(int descriptor, std::size_t size, bool is_copy);
  /// Another's memory, which must outlive this object. It `is_paged` if it is a mapped file.
  Bytes(std::string_view borrowed, bool is_paged)
      : streamed_(borrowed), scattered_(borrowed), is_paged_(is_paged) {}
  Bytes(const Bytes&) = delete;
  Bytes& operator=(const Bytes&) = delete;

  /// For reading in order: the kernel reads ahead.
  [[nodiscard]] std::string_view streamed() const { return streamed_; }
  /// The same bytes, for probing: the kernel fetches only the page that is touched.
  [[nodiscard]] std::string_view scattered() const { return scattered_; }

  [[nodiscard]] bool is_copy() const { return is_copy_; }
  /// Whether a read may have to wait for a disk.
  [[nodiscard]] bool is_paged() const { return is_paged_; }
  /// Has the kernel start to fetch this part of `scattered()`, and does not wait.
  void request(std::size_t offset, std::size_t length) const;
  /// After these bytes were read in order. A copy then leaves the process's memory as it is passed.
  void pass(std::size_t offset, std::size_t end) const;
  /// Whether the file has ceased to give them, so that what was read may be false.
  [[nodiscard]] bool lost() const {
    return (mapping_ && mapping_->lost()) || (random_mapping_ && random_mapping_->lost());
  }

 private:
  std::unique_ptr<Mapping> mapping_;
  std::unique_ptr<Mapping> random_mapping_;
  std::string_view streamed_;
  std::string_view scattered_;
  bool is_copy_ = false;
  bool is_paged_ = false;
};

/// What `errno` says.
std::string system_problem();

/// Throws InputError with that cause.
[[noreturn]] void refuse_unreadable();

/// Throws InputError, for a file that has changed or is `lost`.
[[noreturn]] void refuse_changed(const std::string& label);

}  // namespace sublis::detail
