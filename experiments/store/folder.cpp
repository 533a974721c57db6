#include "store/folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_set>

#include "disk/whole_file.hpp"
#include "store/journal.hpp"
#include "store/summary_csv.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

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

fs::path vetted_folder(fs::path path, const Writer& writer) {
  require_replaceable(files_of(writer.work, path), writer.inputs);
  return created_folder(std::move(path));
}

/// The figures come first, since the page may be what shows them to be ours.
Paths report_files(const fs::path& folder) {
  Paths files;
  std::error_code absent;
  for (const char* name : {figures_name, tables_name}) {
    for (const fs::directory_entry& file : fs::directory_iterator(folder / name, absent)) {
      if (is_ours(file)) files.push_back(file);
    }
  }
  std::ranges::sort(files);  // So a table's .csv comes before the .tex that shows it to be ours.
  if (is_ours(folder / page_name)) files.push_back(folder / page_name);
  return files;
}

/// Returns the new subfolder of previous/. Another shard may be moving the same files.
fs::path move_to_previous(const fs::path& folder, const Paths& files) {
  const auto numbered = [&](int number) { return folder / "previous" / std::to_string(number); };
  int number = 1;
  while (fs::exists(numbered(number))) ++number;
  for (const fs::path& file : files) {
    if (!fs::exists(file)) continue;
    const fs::path target = numbered(number) / file.lexically_relative(folder);
    created_folder(target.parent_path());
    std::error_code error;
    fs::rename(file, target, error);
    if (error && fs::exists(file)) throw fs::filesystem_error("cannot move", file, error);
  }
  for (const char* name : {figures_name, tables_name, shards_name})
    ::rmdir((folder / name).c_str());
  return numbered(number);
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
  for (std::size_t k = 1; k < files.size(); ++k) fs::remove(files[k]);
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

ResultFolder::ResultFolder(fs::path path, Writer writer, const Role& role)
    : writer_(std::move(writer)),
      path_(vetted_folder(std::move(path), writer_)),
      lock_(path_, role, writer_.note) {
  if (role.is_shard()) return;
  for (const fs::path& file : files_of(writer_.work, path_))
    detail::Replacement::remove_drafts(file);
}

fs::path ResultFolder::shard_file(const std::string& name) const {
  return created_folder(path_ / shards_name) / (name + ".jsonl");
}

void ResultFolder::start_afresh() const {
  const bool search = writer_.work == Work::search;
  Paths results = files_of(search ? Work::search : Work::sweep, path_);
  std::erase_if(results, [](const fs::path& file) { return !fs::exists(file); });
  if (results.empty()) return;
  // In this order, a folder that is half moved is still read rightly.
  Paths files = report_files(path_);
  if (!search && is_ours(path_ / slurm_name / task_script_name))
    files.push_back(path_ / slurm_name);
  files.insert(files.end(), results.begin(), results.end());
  writer_.note((search ? "The earlier search was moved to " : "The earlier results are now in ") +
               move_to_previous(path_, files).string());
}

void ResultFolder::withdraw_conclusions() const {
  withdraw_report();
  for (const char* name : {verdicts_name, summary_name, table_name}) fs::remove(path_ / name);
}

void ResultFolder::withdraw_report() const {
  const Paths files = report_files(path_);
  if (files.empty()) return;
  writer_.note("The report is out of date, and is now in " +
               move_to_previous(path_, files).string());
}

void ResultFolder::set_aside(const fs::path& file) const {
  if (!fs::exists(file)) return;
  writer_.note("The earlier " + file.filename().string() + " is now in " +
               move_to_previous(path_, {file}).string());
}

void ResultFolder::read_into(Holdings& holdings) const {
  for (const fs::path& file : record_files(path_)) holdings.read(file, Holdings::Origin::own);
  holdings.read(path_ / spare_name, Holdings::Origin::spare);
}

void ResultFolder::keep(const Holdings& holdings,
                        const std::function<void(const std::string&)>& take) const {
  std::optional<detail::Replacement> runs;
  if (!holdings.are_just(path_ / runs_name) || !fs::exists(path_ / runs_name)) {
    withdraw_conclusions();
    runs.emplace(path_ / runs_name);
  }
  SideFile spare(path_ / spare_name);
  SideFile replaced(path_ / replaced_name);
  SideFile damaged(path_ / damaged_name);
  holdings.for_each([&](const std::string& line, Holdings::Fate fate, Holdings::Origin origin) {
    if (fate == Holdings::Fate::chosen) {
      take(line);
      if (runs) runs->write(line + '\n');
    } else if (origin == Holdings::Origin::own) {
      if (fate == Holdings::Fate::unused) spare.add(line);
      if (fate == Holdings::Fate::replaced) replaced.add(line);
      if (fate == Holdings::Fate::damaged) damaged.add(line);
    }
  });
  for (SideFile* file : {&spare, &replaced, &damaged}) file->sync();
  if (runs) runs->commit();
  remove_shard_files(path_);
}

void ResultFolder::withdraw_if_of_another_sweep(const CellDocument& manifest) const {
  const Json stored = read_document_head(path_ / manifest_name);
  const Json head = manifest.head();
  const auto same = [&](const char* key) { return stored.value(key, Json()) == head.at(key); };
  if (!same("config") || !same("build") || !same("missing")) withdraw_conclusions();
}

void ResultFolder::write_manifest(const CellDocument& manifest) const {
  withdraw_if_of_another_sweep(manifest);
  write_cell_document(path_ / manifest_name, manifest);
}

void ResultFolder::write_summary_and_manifest(const CellDocument& summary,
                                              const CellDocument& manifest) const {
  withdraw_if_of_another_sweep(manifest);
  write_cell_document(path_ / summary_name, summary);
  write_summary_csv(path_ / table_name, summary);
  write_cell_document(path_ / manifest_name, manifest);
}

void ResultFolder::write_verdicts(const std::string& text) const {
  if (read_whole(path_ / verdicts_name) == text) return;
  withdraw_report();
  write_whole(path_ / verdicts_name, text);
}

}  // namespace sublis::experiments
