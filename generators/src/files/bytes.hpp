#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "files/mapping.hpp"

namespace sublis::detail {

/// The contents of a file: mapped if it is a regular one, else held in memory.
class Bytes {
 public:
  /// "-" is standard input. A pipe can be read only once, so its contents are kept for later calls.
  /// Throws InputError with the cause.
  static std::shared_ptr<const Bytes> open(const std::string& path);

  explicit Bytes(std::string contents);
  /// Another's memory, which must outlive this object.
  Bytes(const char* start, std::size_t size) : streamed_(start, size), scattered_(start, size) {}
  Bytes(int descriptor, std::size_t size);
  Bytes(const Bytes&) = delete;
  Bytes& operator=(const Bytes&) = delete;

  /// For reading in order: the kernel reads ahead.
  [[nodiscard]] std::string_view streamed() const { return streamed_; }
  /// The same bytes, for probing: the kernel fetches only the page that is touched.
  [[nodiscard]] std::string_view scattered() const { return scattered_; }

  /// Whether they were all read into memory, as those of a pipe or an archive are.
  [[nodiscard]] bool is_held() const { return !held_.empty(); }
  [[nodiscard]] bool is_mapped() const { return scattered_mapping_ != nullptr; }
  /// If it is mapped: has the kernel start to fetch this part of `scattered()`, and does not wait.
  void request(std::size_t offset, std::size_t length) const;
  /// Whether the file has ceased to give them, so that what was read may be false.
  [[nodiscard]] bool lost() const {
    return is_mapped() && (streamed_mapping_->lost() || scattered_mapping_->lost());
  }
  /// Hands them all on in order, and keeps few of them in the process's memory.
  void for_each_block(const std::function<void(std::string_view)>& take) const;

 private:
  std::string held_;
  std::unique_ptr<Mapping> streamed_mapping_;
  std::unique_ptr<Mapping> scattered_mapping_;
  std::string_view streamed_;
  std::string_view scattered_;
};

/// What `errno` says.
std::string system_problem();

/// Throws InputError with that cause.
[[noreturn]] void refuse_unreadable();

/// Throws InputError, for a file that has changed or is `lost`.
[[noreturn]] void refuse_changed(const std::string& label);

}  // namespace sublis::detail
