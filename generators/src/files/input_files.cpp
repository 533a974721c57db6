#include "sublis/detail/input_files.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "files/read.hpp"
#include "sublis/detail/parameter.hpp"
#include "sublis/detail/random.hpp"
#include "sublis/detail/reading.hpp"

// Fingerprints are stored in result folders, so the hashes must never change their values.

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
std::uint64_t hash_sample(const InputFile& file) {
  constexpr std::size_t blocks = 1024;
  constexpr std::size_t length = 4096;
  const std::size_t last = file.size() - length;
  std::uint64_t hash = file.size();
  for (std::size_t k = 0; k < blocks; ++k) {
    hash = hash_bytes(hash, file.read(k * last / (blocks - 1), length));
  }
  return hash;
}

void take_blocks(const InputFile& file, const std::function<void(std::string_view)>& take) {
  const Blocks blocks = file.stream()();
  for (std::string_view block; !(block = blocks()).empty();) take(block);
}

Fingerprint take_fingerprint(const InputFile& file) {
  if (file.size() > whole_hash_bytes) return {.hash = hash_sample(file), .sampled = true};
  std::uint64_t hash = file.size();
  take_blocks(file, [&](std::string_view block) { hash = hash_bytes(hash, block); });
  return {.hash = hash};
}

std::string time_text(const timespec& time) {
  return std::to_string(time.tv_sec) + "." + std::to_string(1'000'000'000 + time.tv_nsec).substr(1);
}

Stamp stamp_of(const std::filesystem::path& file) {
  struct stat status {};
  if (::stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  return {status.st_ino, status.st_size, time_text(status.st_mtim), time_text(status.st_ctim)};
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

void InputFiles::open(const std::string& path, const std::function<void(const InputFile&)>& use) {
  const std::scoped_lock lock(mutex_);
  Seen& file = seen(path);
  try {
    const std::shared_ptr<const InputFile> source = file.copy ? file.copy : InputFile::open(path);
    if (source->is_copy()) file.copy = source;
    use(*source);
    file.mapped.push_back(source->mapped());
  } catch (const InputError& error) {
    require_unchanged(path);  // Else that is the cause.
    throw InputError(file_label(path) + ": " + error.what());
  }
  require_unchanged(path);
}

void InputFiles::for_each_block(const std::string& path,
                                const std::function<void(std::string_view)>& take) {
  open(path, [&](const InputFile& file) { take_blocks(file, take); });
}

const Fingerprint& InputFiles::fingerprint(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  if (fingerprints_.contains(path)) return fingerprints_[path];
  Fingerprint taken;
  open(path, [&](const InputFile& file) { taken = take_fingerprint(file); });
  return fingerprints_[path] = taken;
}

const Stamp& InputFiles::stamp(const std::string& path) { return seen(path).stamp; }

void InputFiles::require_unchanged(const std::string& path) {
  const Seen& file = seen(path);
  if (stamp_of(file.place) != file.stamp) refuse_changed(file_label(path));
}

void InputFiles::require_intact_arrays() {
  const std::scoped_lock lock(mutex_);
  for (const auto& [path, file] : seen_) {
    if (std::ranges::all_of(file.mapped, &std::weak_ptr<const Bytes>::expired)) continue;
    const Stamp now = stamp_of(file.place);
    if (now.inode != file.stamp.inode) continue;
    if (now.size != file.stamp.size || now.modified != file.stamp.modified) {
      refuse_changed(file_label(path));
    }
  }
}

InputFiles::Seen& InputFiles::seen(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  const auto [entry, added] = seen_.try_emplace(path);
  Seen& file = entry->second;
  if (added) {
    file.place = std::filesystem::absolute(path == "-" ? "/dev/stdin" : path);
    file.stamp = stamp_of(file.place);
  }
  return file;
}

}  // namespace sublis::detail
