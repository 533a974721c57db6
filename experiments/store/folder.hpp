#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "store/cell_document.hpp"
#include "store/file_names.hpp"
#include "store/folder_lock.hpp"
#include "store/holdings.hpp"
#include "store/obstacle.hpp"
#include "store/ownership.hpp"

namespace sublis::experiments {

/// runs.jsonl of `folder`, then the files of the shards that are not merged yet.
std::vector<std::filesystem::path> record_files(const std::filesystem::path& folder);

/// Who asks for a result folder.
struct Writer {
  Work work = Work::sweep;
  Paths inputs;
  /// Is told of earlier files that were moved, and of a wait for the lock.
  std::function<void(const std::string&)> note = [](const std::string& /*text*/) {};
};

/// The right to write to a result folder. Not for use from several threads at once.
class ResultFolder {
 public:
  /// Creates the folder. Throws Obstacle if it is busy, and InputError if it cannot be written or
  /// holds a file that the writer's work may not replace.
  ResultFolder(std::filesystem::path path, Writer writer, const Role& role = Role::sole());

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// The file for the records of the shard `name`, in a folder that exists.
  [[nodiscard]] std::filesystem::path shard_file(const std::string& name) const;

  /// Moves the earlier results of the writer's kind of work, if there are any, to previous/.
  void start_afresh() const;

  /// For when the results are about to change. The report goes to previous/, and the summary and
  /// verdicts are removed, so that nothing in the folder contradicts its records.
  void withdraw_conclusions() const;
  void withdraw_report() const;
  /// Moves a file that the user may have edited to previous/, if it is there.
  void set_aside(const std::filesystem::path& file) const;

  /// Adds every record of the folder to `holdings`.
  void read_into(Holdings& holdings) const;

  /// Makes runs.jsonl hold just the chosen records, and hands each to `take`. The folder's other
  /// lines go to spare.jsonl, replaced.jsonl or damaged.txt. Wherever this is cut short, no record
  /// is lost.
  void keep(const Holdings& holdings, const std::function<void(const std::string&)>& take) const;

  /// Each replaces its files atomically, and withdraws what they outdate.
  void write_manifest(const CellDocument& manifest) const;
  void write_summary_and_manifest(const CellDocument& summary, const CellDocument& manifest) const;
  void write_verdicts(const std::string& text) const;

 private:
  void withdraw_if_of_another_sweep(const CellDocument& manifest) const;

  Writer writer_;
  std::filesystem::path path_;
  FolderLock lock_;
};

}  // namespace sublis::experiments
