#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <thread>

#include "sublis/detail/output.hpp"

namespace sublis::experiments {

/// What a writer does in a result folder, which decides who may write beside it.
struct Role {
  /// Any other writer is refused.
  static Role sole() { return {"sole"}; }
  /// The same, but shards and other brief writers wait for it.
  static Role brief() { return {"brief"}; }
  /// Writes beside other shards, and only its own file and the manifest.
  static Role shard(const std::string& name) { return {name}; }

  bool operator==(const Role&) const = default;
  [[nodiscard]] bool is_shard() const { return *this != sole() && *this != brief(); }

  std::string name;
};

/// The lock on a result folder, which holds between machines too. Each claimant puts a marker into
/// the folder, and then looks for those of others; so of two, at least one sees the other.
///
/// A killed writer leaves its marker. On its own machine that shows at once, since it held a flock
/// on the marker. For other machines, the marker is touched every few seconds, and lapses without.
class FolderLock {
 public:
  /// Waits until it is clear whether a rival lives, and tells `note` if that takes long. Throws
  /// Obstacle if the folder is busy, and InputError if it cannot be written.
  FolderLock(const std::filesystem::path& folder, const Role& role,
             const std::function<void(const std::string&)>& note);

 private:
  /// A claim, which ends with this object.
  class Marker {
   public:
    Marker(const std::filesystem::path& folder, const Role& role);
    Marker(const Marker&) = delete;
    Marker& operator=(const Marker&) = delete;
    ~Marker();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

   private:
    std::filesystem::path path_;
    detail::OpenFile file_;
  };

  std::optional<Marker> marker_;
  std::jthread renewal_;
};

}  // namespace sublis::experiments
