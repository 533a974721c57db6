#pragma once

#include <map>
#include <mutex>
#include <string>

#include "config/json.hpp"
#include "sublis/detail/input_files.hpp"

namespace sublis::experiments {

/// Input files, with a hash of all bytes for those whose fingerprint is only a sample. That takes
/// as long as reading them, so it is asked for only where a record may be used again. Thread-safe.
class KnownFiles : public detail::InputFiles {
 public:
  KnownFiles() = default;
  /// `earlier` is a stored `hashes_json`. A file that has not been touched since is not read again.
  explicit KnownFiles(const Json& earlier);

  /// Takes the file's `whole_hash`, unless its fingerprint covers it. Throws InputError.
  void hash_whole(const std::string& path);
  /// XXH3 of 128 bits, in hex. Empty if none was taken.
  [[nodiscard]] std::string whole_hash(const std::string& path) const;

  /// A list with the "path", "stamp" and "xxh3" of each file that was hashed.
  [[nodiscard]] Json hashes_json() const;

 private:
  struct Hashed {
    std::string stamp;
    std::string hash;
  };

  mutable std::mutex hashes_mutex_;
  std::map<std::string, Hashed> earlier_;
  std::map<std::string, Hashed> hashes_;
};

}  // namespace sublis::experiments
