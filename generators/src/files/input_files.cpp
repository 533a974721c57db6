#include "sublis/detail/input_files.hpp"

#include <sys/stat.h>

#include <array>
#include <bit>
#include <cstring>

#include "files/read.hpp"
#include "sublis/detail/parameter.hpp"
#include "sublis/detail/random.hpp"
#include "sublis/detail/reading.hpp"

// Fingerprints are stored in result folders, so these functions must never change their values.

namespace sublis::detail {
namespace {

std::uint64_t hash_bytes(std::uint64_t hash, std::string_view bytes) {
  for (std::size_t done = 0; done < bytes.size(); done += sizeof(hash)) {
    std::array<char, sizeof(hash)> word{};
    std::memcpy(word.data(), bytes.data() + done, std::min(word.size(), bytes.size() - done));
    if (std::endian::native == std::endian::big) std::ranges::reverse(word);
    hash = Random::mix((hash + Random::step) ^ std::bit_cast<std::uint64_t>(word));
  }
  return hash;
}

/// Evenly spaced blocks, the first and the last among them.
std::uint64_t hash_sample(std::string_view bytes) {
  constexpr std::size_t blocks = 1024;
  constexpr std::size_t block_bytes = 4096;
  const std::size_t last = bytes.size() - block_bytes;
  std::uint64_t hash = bytes.size();
  for (std::size_t k = 0; k < blocks; ++k) {
    hash = hash_bytes(hash, bytes.substr(k * last / (blocks - 1), block_bytes));
  }
  return hash;
}

std::string modification_time(const std::string& path) {
  struct stat status {};
  if (path == "-" || ::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return "";
  const std::string padded = std::to_string(1'000'000'000 + status.st_mtim.tv_nsec);
  return std::to_string(status.st_mtim.tv_sec) + "." + padded.substr(1);
}

Fingerprint take_fingerprint(const std::string& path) {
  const std::shared_ptr<const Bytes> bytes = Bytes::open(path);
  const std::size_t size = bytes->streamed().size();
  if (size <= whole_hash_bytes) return {.hash = hash_bytes(size, bytes->streamed())};
  return {.hash = hash_sample(bytes->scattered()), .modified = modification_time(path)};
}

}  // namespace

Shape InputFiles::array(const Settings& settings, const std::function<Shape()>& read) {
  const std::scoped_lock lock(mutex_);
  std::shared_ptr<const Shape>& known = arrays_[to_text(settings)];
  if (known) return *known;
  known = std::make_shared<const Shape>(read());
  if (const Reading* reading = reading_of(*known->array);
      reading != nullptr && settings.contains("path")) {
    for (const std::string& note : reading->notes)
      notes_.push_back(file_label(settings.text("path")) + ": " + note);
  }
  return *known;
}

std::vector<std::string> InputFiles::notes() {
  const std::scoped_lock lock(mutex_);
  return notes_;
}

const Fingerprint& InputFiles::fingerprint(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  const auto known = fingerprints_.find(path);
  if (known != fingerprints_.end()) return known->second;
  try {
    return fingerprints_.emplace(path, take_fingerprint(path)).first->second;
  } catch (const InputError& error) {
    throw InputError(file_label(path) + ": " + error.what());
  }
}

}  // namespace sublis::detail
