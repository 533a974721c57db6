#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "sublis/instance.hpp"

namespace sublis::detail {

class Bytes;
class InputFile;
struct Shape;

/// The fingerprint of a file up to this size covers all of it.
inline constexpr std::size_t whole_hash_bytes = std::size_t{64} << 20;

/// A hash that takes little time for a file of any size.
struct Fingerprint {
  std::uint64_t hash = 0;  ///< Of the size and the bytes.
  bool sampled = false;    ///< It covers only a sample of the bytes.
};

/// What the system tells of a regular file. Each write changes it. It is empty for any other.
struct Stamp {
  std::uint64_t inode = 0;
  std::int64_t size = 0;
  std::string modified;  ///< In seconds since 1970.
  std::string changed;   ///< The same of its last change of any kind, which nobody can set back.

  bool operator==(const Stamp&) const = default;
};

/// Remembers the files that were read, so that all instances made with it see the same contents,
/// and a text file is parsed once. Each InputError that it throws names the file. Thread-safe.
class InputFiles {
 public:
  /// The array that the settings of the generator "file" describe. The first time, it is `read`.
  Shape array(const Settings& settings, const std::function<Shape()>& read);

  /// What a user should know of how the files were read, each note after the name of its file.
  std::vector<std::string> notes();

  /// Hands the file's contents to `use`, and refuses them if they differ from those first seen.
  void open(const std::string& path, const std::function<void(const InputFile&)>& use);
  void for_each_block(const std::string& path, const std::function<void(std::string_view)>& take);
  const Fingerprint& fingerprint(const std::string& path);

  /// As the file was when it was first seen.
  const Stamp& stamp(const std::string& path);
  /// Throws InputError if `path` no longer leads to that.
  void require_unchanged(const std::string& path);
  /// Throws InputError if an array still maps a file that has been written to. One that was only
  /// removed or replaced keeps its contents.
  void require_intact_arrays();

 private:
  struct Seen {
    std::filesystem::path place;  ///< Absolute.
    Stamp stamp;
    std::shared_ptr<const InputFile> copy;  ///< Of a pipe, which can be read only once.
    std::vector<std::weak_ptr<const Bytes>> mapped;
  };

  Seen& seen(const std::string& path);

  std::recursive_mutex mutex_;
  std::map<std::string, std::shared_ptr<const Shape>> arrays_;
  std::vector<std::string> notes_;
  std::map<std::string, Seen> seen_;
  std::map<std::string, Fingerprint> fingerprints_;
};

/// `sublis::make_instance`, reading through `files`.
Instance make_instance(const Settings& spec, std::uint64_t seed, InputFiles& files);

/// A document in UTF-8, UTF-16 or UTF-32, as UTF-8 without a byte-order mark.
/// Throws InputError, naming the line, if it is in none of them.
std::string unicode_text(std::string_view bytes);

}  // namespace sublis::detail
