#include "disk/known_files.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <memory>
#include <nlohmann/json.hpp>

namespace sublis::experiments {
namespace {

std::string xxh3_of(detail::InputFiles& files, const std::string& path) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(),
                                                                       XXH3_freeState);
  if (!state) throw std::bad_alloc();
  XXH3_128bits_reset(state.get());
  files.for_each_block(path, [&](std::string_view block) {
    XXH3_128bits_update(state.get(), block.data(), block.size());
  });
  const XXH128_hash_t hash = XXH3_128bits_digest(state.get());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

}  // namespace

KnownFiles::KnownFiles(const Json& earlier) {
  try {
    for (const Json& file : earlier)
      earlier_[file.at("path")] = {file.at("stamp"), file.at("xxh3")};
  } catch (const Json::exception&) {
    earlier_.clear();  // A damaged list only costs the time to hash again.
  }
}

void KnownFiles::hash_whole(const std::string& path) {
  const std::scoped_lock lock(hashes_mutex_);
  if (!fingerprint(path).sampled || hashes_.contains(path)) return;
  const detail::Stamp& now = stamp(path);
  Hashed hashed{fmt::format("{} {} {} {}", now.inode, now.size, now.modified, now.changed)};
  const bool untouched = now != detail::Stamp{} && earlier_[path].stamp == hashed.stamp;
  hashed.hash = untouched ? earlier_[path].hash : xxh3_of(*this, path);
  hashes_[path] = hashed;
}

std::string KnownFiles::whole_hash(const std::string& path) const {
  const std::scoped_lock lock(hashes_mutex_);
  return hashes_.contains(path) ? hashes_.at(path).hash : "";
}

Json KnownFiles::hashes_json() const {
  const std::scoped_lock lock(hashes_mutex_);
  Json list = Json::array();
  for (const auto& [path, hashed] : hashes_) {
    list.push_back({{"path", path}, {"stamp", hashed.stamp}, {"xxh3", hashed.hash}});
  }
  return list;
}

}  // namespace sublis::experiments
