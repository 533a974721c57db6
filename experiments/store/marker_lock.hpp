#pragma once

#include <filesystem>
#include <thread>

namespace sublis::experiments {

/// A lock that needs nothing of the file system but files. Each claimant makes a marker beside the
/// path, and then looks for those of others; so of two, at least one sees the other.
///
/// A marker lapses when its process has ended. That can be asked only on its own machine, so the
/// holder also touches it every few seconds, and for other machines it lapses after two minutes.
class MarkerLock {
 public:
  /// Tries for a fraction of a second. Throws InputError if the folder cannot be written.
  MarkerLock(const std::filesystem::path& path, bool shared);
  MarkerLock(const MarkerLock&) = delete;
  MarkerLock& operator=(const MarkerLock&) = delete;
  ~MarkerLock();

  [[nodiscard]] bool held() const { return renewal_.joinable(); }

 private:
  std::filesystem::path marker_;
  std::jthread renewal_;
};

}  // namespace sublis::experiments
