#pragma once

#include <memory>
#include <string>
#include <string_view>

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

 private:
  std::string held_;
  std::shared_ptr<void> streamed_mapping_;
  std::shared_ptr<void> scattered_mapping_;
  std::string_view streamed_;
  std::string_view scattered_;
};

/// What `errno` says.
std::string system_problem();

}  // namespace sublis::detail
