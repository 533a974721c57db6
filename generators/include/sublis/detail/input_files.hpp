#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "sublis/instance.hpp"

namespace sublis::detail {

struct Shape;

/// Files up to this size are hashed whole.
inline constexpr std::size_t whole_hash_bytes = std::size_t{64} << 20;

/// Tells the contents of files apart, wherever they lie.
struct Fingerprint {
  std::uint64_t hash = 0;  ///< Of the size and the bytes; of a larger file, a sample of the bytes.
  std::string modified;    ///< Only of such a file: its time, which shows an edit between samples.
};

/// Remembers the array files that were read, so that all instances made with it see the same
/// contents, and a text file is parsed once. Thread-safe.
class InputFiles {
 public:
  /// The array that the settings of the generator "file" describe. The first time, it is `read`.
  Shape array(const Settings& settings, const std::function<Shape()>& read);

  /// What a user should know of how the files were read, each note after the name of its file.
  std::vector<std::string> notes();

  /// Throws InputError if the file cannot be read.
  const Fingerprint& fingerprint(const std::string& path);

 private:
  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<const Shape>> arrays_;
  std::vector<std::string> notes_;
  std::map<std::string, Fingerprint> fingerprints_;
};

/// `sublis::make_instance`, reading through `files`.
Instance make_instance(const Settings& spec, std::uint64_t seed, InputFiles& files);

/// A document in UTF-8, UTF-16 or UTF-32, as UTF-8 without a byte-order mark.
/// Throws InputError, naming the line, if it is in none of them.
std::string unicode_text(std::string_view bytes);

}  // namespace sublis::detail
