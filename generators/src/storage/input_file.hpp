#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "storage/bytes.hpp"
#include "sublis/detail/output.hpp"

namespace sublis::detail {

/// Gives the next bytes of a stream, which hold until the next call. It gives none only at the end.
using Blocks = std::function<std::string_view()>;

/// Bytes that can be read from their start any number of times, and need never be in memory at
/// once.
using Stream = std::function<Blocks()>;

inline constexpr std::size_t block_bytes = std::size_t{1} << 16;

/// An open file. Each failure throws InputError with the cause.
class InputFile {
 public:
  /// "-" is standard input. What can be read only once, as a pipe, is first copied to a Spool.
  static std::shared_ptr<const InputFile> open(const std::string& path);

  InputFile(std::unique_ptr<OpenFile> file, std::size_t size, bool is_copy)
      : file_(std::move(file)), size_(size), is_copy_(is_copy) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool is_copy() const { return is_copy_; }

  /// It is shorter than `length` only at the end of the file.
  [[nodiscard]] std::string read(std::size_t offset, std::size_t length) const;
  /// In blocks of `block_bytes`, but for the last. This object must outlive the stream.
  [[nodiscard]] Stream stream() const;

  /// The bytes outlive this object. Where the file system cannot map a file, they are a copy's.
  [[nodiscard]] std::shared_ptr<const Bytes> map() const;
  /// The last result of `map`, if that was of the file itself.
  [[nodiscard]] const std::weak_ptr<const Bytes>& mapped() const { return mapped_; }

 private:
  std::unique_ptr<OpenFile> file_;
  std::size_t size_;
  bool is_copy_;
  mutable std::weak_ptr<const Bytes> mapped_;
};

/// Collects any amount of bytes in little memory. Beyond a few megabytes they go to a file in the
/// temporary folder, which has no name and so is gone when the process ends.
class Spool {
 public:
  static std::shared_ptr<const InputFile> copy_of(const Blocks& blocks);

  void append(std::string_view bytes) {
    buffer_ += bytes;
    if (buffer_.size() >= most_held) flush_to_disk();
  }

  std::shared_ptr<const InputFile> finish();

 private:
  static constexpr std::size_t most_held = std::size_t{7} << 20;

  void flush_to_disk();
  void flush();

  std::string buffer_;
  std::unique_ptr<OpenFile> file_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

}  // namespace sublis::detail
