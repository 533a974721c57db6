#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "store/cell_document.hpp"
#include "store/holdings.hpp"
#include "store/lock.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {

// The files of a result folder. docs/results.md describes them.
inline constexpr const char* runs_name = "runs.jsonl";
inline constexpr const char* spare_name = "spare.jsonl";
inline constexpr const char* damaged_name = "damaged.txt";
inline constexpr const char* manifest_name = "manifest.json";
inline constexpr const char* verdicts_name = "verdicts.json";
inline constexpr const char* slurm_name = "slurm";

// Those of a search, which docs/search.md describes.
inline constexpr const char* search_name = "search.json";
inline constexpr const char* evaluations_name = "evaluations.jsonl";
inline constexpr const char* found_name = "found.json";

/// runs.jsonl of `folder`, then the files of the shards that are not merged yet.
std::vector<std::filesystem::path> record_files(const std::filesystem::path& folder);

/// Another process is writing to a result folder.
class FolderBusy : public InputError {
 public:
  using InputError::InputError;
};

/// The right to write to a result folder. Not for use from several threads at once.
class ResultFolder {
 public:
  enum class Access {
    sole,   ///< Any other writer is refused.
    brief,  ///< The same, but shards and other brief writers wait for it.
    shared  ///< For a shard, beside other shards. It writes only its own file and the manifest.
  };

  /// Creates the folder. Throws InputError if it cannot be written, and FolderBusy.
  explicit ResultFolder(std::filesystem::path path, Access access = Access::sole);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// False on a file system without locks, where another writer cannot be ruled out.
  [[nodiscard]] bool locked() const { return lock_.held(); }

  /// Claims the file of the shard `name`, and returns it. Throws FolderBusy.
  std::filesystem::path claim_shard(const std::string& name);

  /// Moves earlier results into a new subfolder of previous/, and returns it, if there are any.
  [[nodiscard]] std::optional<std::filesystem::path> set_aside() const;
  /// The same for the files of a search.
  [[nodiscard]] std::optional<std::filesystem::path> set_search_aside() const;

  /// Adds every record of the folder to `holdings`.
  void read_into(Holdings& holdings) const;

  /// Makes runs.jsonl hold just the chosen records, and hands each to `take`. The folder's other
  /// lines go to spare.jsonl or damaged.txt. Wherever this is cut short, no record is lost.
  void keep(const Holdings& holdings, const std::function<void(const std::string&)>& take) const;

  /// Each replaces its files atomically.
  void write_manifest(const CellDocument& manifest) const;
  void write_summary(const CellDocument& summary) const;

 private:
  std::filesystem::path path_;
  std::optional<FileLock> turn_;  ///< Before `lock_`, so that it is given up after it.
  FileLock lock_;
  std::optional<FileLock> shard_lock_;
};

}  // namespace sublis::experiments
