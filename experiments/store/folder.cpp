#include "store/folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include "store/journal.hpp"
#include "store/summary_csv.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

constexpr const char* summary_name = "summary.json";
constexpr const char* table_name = "summary.csv";
constexpr const char* shards_name = "shards";

/// Verdicts go first and the manifest last, so that a half-moved folder is still read rightly.
constexpr std::array result_names = {verdicts_name, "report.html", "figures",    summary_name,
                                     table_name,    spare_name,    damaged_name, shards_name,
                                     runs_name,     slurm_name,    manifest_name};

constexpr std::array search_names = {"report.html", "figures", found_name, evaluations_name,
                                     search_name};

fs::path created_folder(fs::path path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) {
    throw InputError(
        fmt::format("cannot create the result folder {}: {}", path.string(), error.message()));
  }
  if (::access(path.c_str(), W_OK) != 0) {
    detail::refuse_to_write(path, std::generic_category().message(errno));
  }
  return path;
}

fs::path move_to_previous(const fs::path& folder, std::span<const char* const> names) {
  const auto numbered = [&](int number) { return folder / "previous" / std::to_string(number); };
  int number = 1;
  while (fs::exists(numbered(number))) ++number;
  fs::path aside = created_folder(numbered(number));
  for (const char* name : names) {
    if (fs::exists(folder / name)) fs::rename(folder / name, aside / name);
  }
  return aside;
}

std::optional<FileLock> turn_for(const fs::path& folder, ResultFolder::Access access) {
  if (access == ResultFolder::Access::sole) return std::nullopt;
  return std::make_optional<FileLock>(folder / ".queue", FileLock::Kind::queued);
}

/// A journal that is opened at its first line, and takes no line that it has already.
class SideFile {
 public:
  explicit SideFile(fs::path path) : path_(std::move(path)) {}

  void add(const std::string& line) {
    const std::hash<std::string> hash;
    if (!journal_) {
      journal_.emplace(path_);
      for_each_line(path_, [&](const std::string& old, bool) { hashes_.insert(hash(old)); });
    }
    if (hashes_.insert(hash(line)).second) journal_->append(line);
  }

  void sync() {
    if (journal_) journal_->sync();
  }

 private:
  fs::path path_;
  std::optional<Journal> journal_;
  std::unordered_set<std::size_t> hashes_;
};

void remove_shard_files(const fs::path& folder) {
  const std::vector<fs::path> files = record_files(folder);
  if (files.size() == 1) return;
  // The new runs.jsonl must be on the disk first. Not every file system can sync a folder.
  ::fsync(detail::OpenFile(folder, O_RDONLY).descriptor());
  for (std::size_t k = 1; k < files.size(); ++k) {
    fs::remove(files[k]);
    fs::remove(fs::path(files[k]).replace_extension(".lock"));
  }
  std::error_code not_empty;
  fs::remove(folder / shards_name, not_empty);
}

}  // namespace

std::vector<fs::path> record_files(const fs::path& folder) {
  std::vector<fs::path> files = {folder / runs_name};
  if (!fs::is_directory(folder / shards_name)) return files;
  for (const fs::directory_entry& file : fs::directory_iterator(folder / shards_name)) {
    if (file.path().extension() == ".jsonl") files.push_back(file.path());
  }
  std::sort(files.begin() + 1, files.end());
  return files;
}

ResultFolder::ResultFolder(fs::path path, Access access)
    : path_(created_folder(std::move(path))),
      turn_(turn_for(path_, access)),
      lock_(path_ / ".lock",
            access == Access::shared ? FileLock::Kind::shared : FileLock::Kind::sole) {
  if (lock_.taken()) {
    throw FolderBusy(
        fmt::format("another sweep is writing to {}, or a search is; wait, or choose another --out",
                    path_.string()));
  }
  if (access == Access::shared) {
    turn_.reset();
  } else if (locked()) {
    for (const char* name : result_names) detail::Replacement::remove_drafts(path_ / name);
    for (const char* name : search_names) detail::Replacement::remove_drafts(path_ / name);
  }
}

fs::path ResultFolder::claim_shard(const std::string& name) {
  const fs::path folder = created_folder(path_ / shards_name);
  if (shard_lock_.emplace(folder / (name + ".lock"), FileLock::Kind::sole).taken()) {
    throw FolderBusy(fmt::format("shard {} is running in {} already", name, path_.string()));
  }
  return folder / (name + ".jsonl");
}

std::optional<fs::path> ResultFolder::set_aside() const {
  if (!fs::exists(path_ / runs_name) && !fs::exists(path_ / manifest_name)) return std::nullopt;
  return move_to_previous(path_, result_names);
}

std::optional<fs::path> ResultFolder::set_search_aside() const {
  if (!fs::exists(path_ / search_name)) return std::nullopt;
  return move_to_previous(path_, search_names);
}

void ResultFolder::read_into(Holdings& holdings) const {
  for (const fs::path& file : record_files(path_)) holdings.read(file, Holdings::Origin::own);
  holdings.read(path_ / spare_name, Holdings::Origin::spare);
}

void ResultFolder::keep(const Holdings& holdings,
                        const std::function<void(const std::string&)>& take) const {
  std::optional<detail::Replacement> runs;
  if (!holdings.are_just(path_ / runs_name) || !fs::exists(path_ / runs_name)) {
    runs.emplace(path_ / runs_name);
  }
  SideFile spare(path_ / spare_name);
  SideFile damaged(path_ / damaged_name);
  holdings.for_each([&](const std::string& line, Holdings::Fate fate, Holdings::Origin origin) {
    if (fate == Holdings::Fate::chosen) {
      take(line);
      if (runs) runs->write(line + '\n');
    } else if (origin == Holdings::Origin::own && fate != Holdings::Fate::blank) {
      (fate == Holdings::Fate::damaged ? damaged : spare).add(line);
    }
  });
  spare.sync();
  damaged.sync();
  if (runs) runs->commit();
  remove_shard_files(path_);
}

void ResultFolder::write_manifest(const CellDocument& manifest) const {
  fs::remove(path_ / verdicts_name);  // They speak of the sweep that is being replaced.
  write_cell_document(path_ / manifest_name, manifest);
}

void ResultFolder::write_summary(const CellDocument& summary) const {
  write_cell_document(path_ / summary_name, summary);
  write_summary_csv(path_ / table_name, summary);
}

}  // namespace sublis::experiments
