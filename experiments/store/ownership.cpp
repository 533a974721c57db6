#include "store/ownership.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "config/json.hpp"
#include "store/file_names.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

/// What tells a file stands near its start, but a figure's mark or caption may stand anywhere.
constexpr std::size_t head_bytes = std::size_t{1} << 16;
constexpr std::size_t picture_bytes = std::size_t{1} << 28;

std::string head_of(const fs::path& file, std::size_t most = head_bytes) {
  std::error_code absent;
  const std::uintmax_t size = fs::file_size(file, absent);  // It fails on all but regular files.
  if (absent) return "";
  std::string head(std::min<std::uintmax_t>(size, most), '\0');
  std::ifstream(file, std::ios::binary).read(head.data(), std::ssize(head));
  return head;
}

bool mentions(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

/// Whether `file` starts with a JSON object that has these keys, whatever damage comes after them.
bool has_keys(const fs::path& file, std::set<std::string> keys) {
  struct AllSeen {};
  if (!fs::is_regular_file(file)) return false;
  const auto note = [&](int depth, Json::parse_event_t event, Json& parsed) {
    if (depth == 1 && event == Json::parse_event_t::key) keys.erase(parsed.get<std::string>());
    if (keys.empty()) throw AllSeen();
    return depth == 0;
  };
  try {
    [[maybe_unused]] const Json rest = Json::parse(std::ifstream(file), note, false);
  } catch (const AllSeen&) {
    return true;
  }
  return false;
}

/// The first line may be damaged, and a killed writer may have left only a piece of it.
bool holds_records(const fs::path& file) {
  const std::string start = R"({"schema":1,"id":")";
  const std::string head = head_of(file);
  return (!head.empty() && start.starts_with(head.substr(0, start.size()))) ||
         mentions(head, '\n' + start) || has_keys(file, {"schema", "id", "cell"});
}

/// The figures of the first release bear no mark, but its page names them.
bool is_our_figure(const fs::path& file) {
  const std::string figure = head_of(file, picture_bytes);
  if (mentions(figure, "sublis report, with Matplotlib")) return true;
  const fs::path page = file.parent_path().parent_path() / page_name;
  return mentions(figure, "Matplotlib") && is_ours(page) &&
         mentions(head_of(page, picture_bytes), "<figcaption>" + file.stem().string() + "<");
}

bool is_absent_or_empty(const fs::path& file) {
  std::error_code other_kind;
  return !fs::exists(fs::symlink_status(file, other_kind)) || fs::file_size(file, other_kind) == 0;
}

bool same_file(const fs::path& one, const fs::path& other) {
  std::error_code absent;
  return fs::is_regular_file(one, absent) && fs::equivalent(one, other, absent);
}

/// Also of files that do not exist yet.
bool same_place(const fs::path& one, const fs::path& other) {
  std::error_code unreadable;
  const fs::path place = fs::weakly_canonical(fs::absolute(one), unreadable);
  return !unreadable && place == fs::weakly_canonical(fs::absolute(other), unreadable);
}

void require_no_input(const std::string& writer, const fs::path& file, const Paths& inputs) {
  for (const fs::path& input : inputs) {
    if (!same_file(file, input == "-" ? "/dev/stdin" : input)) continue;
    throw InputError(fmt::format("{} would overwrite the input, {}", writer,
                                 (input == "-" ? file : input).string()));
  }
}

}  // namespace

Paths files_of(Work work, const fs::path& folder) {
  if (work == Work::search) {
    return {folder / found_name, folder / evaluations_name, folder / search_name};
  }
  Paths files;
  for (const char* name : {verdicts_name, summary_name, table_name, spare_name, replaced_name,
                           damaged_name, runs_name, manifest_name}) {
    files.push_back(folder / name);
  }
  std::error_code absent;
  for (const fs::directory_entry& file : fs::directory_iterator(folder / shards_name, absent)) {
    if (file.path().extension() == ".jsonl") files.push_back(file.path());
  }
  if (work == Work::submission) {
    for (const char* name : {task_script_name, merge_script_name, config_copy_name, jobs_name}) {
      files.push_back(folder / slurm_name / name);
    }
  }
  return files;
}

bool is_ours(const fs::path& file) {
  const fs::path name = file.filename();
  const fs::path folder = file.parent_path();
  if (std::error_code absent; !fs::is_regular_file(file, absent)) return false;
  if (name == manifest_name) return has_keys(file, {"schema", "version", "build", "compiler"});
  if (name == verdicts_name) return has_keys(file, {"schema", "tier", "passed"});
  if (name == search_name) return has_keys(file, {"schema", "build", "quest"});
  // A summary that stands alone is someone's copy.
  const auto has_its_sweep = [&] {
    return is_ours(folder / manifest_name) || is_ours(folder / runs_name);
  };
  if (name == summary_name)
    return has_keys(file, {"schema", "runs", "status", "fits"}) && has_its_sweep();
  if (name == table_name) {
    const std::string head = head_of(file);
    return head.starts_with("id,instance.") && mentions(head, ",algorithm.name,") &&
           has_its_sweep();
  }
  if (name == page_name) return mentions(head_of(file), ": a sublis report</title>");
  if (name == task_script_name) return mentions(head_of(file), R"( "$(($1 + SLURM_ARRAY_)");

  // The rest can hold anything, and so are known by the file that is written before them.
  if (name == found_name || name == evaluations_name) return is_ours(folder / search_name);
  if (name == runs_name || name == spare_name || name == replaced_name) {
    return is_ours(folder / manifest_name) || holds_records(file);
  }
  if (name == damaged_name) return has_its_sweep();
  if (folder.filename() == slurm_name) return is_ours(folder / task_script_name);
  if (folder.filename() == shards_name) {
    return holds_records(file) ||
           (mentions(name.string(), "-of-") && is_ours(folder.parent_path() / manifest_name));
  }
  if (folder.filename() == tables_name) {  // CSV has no room for a mark, so its twin bears it.
    return mentions(
        head_of(file.extension() == ".csv" ? fs::path(file).replace_extension(".tex") : file),
        "Written by sublis.");
  }
  return folder.filename() == figures_name && is_our_figure(file);
}

bool holds_junit(const fs::path& file) {
  const std::string head = head_of(file);
  return head.starts_with('<') && mentions(head, "<testsuite");
}

void require_replaceable(const Paths& files, const Paths& inputs) {
  for (const fs::path& file : files) {
    require_no_input("the results", file, inputs);
    // Another writer may add the file, or remove it, between two looks.
    if (is_absent_or_empty(file) || is_ours(file) || is_absent_or_empty(file)) continue;
    throw InputError(file.string() +
                     " is there already, and does not look like a file that sublis wrote; move it, "
                     "or choose another folder");
  }
}

void require_replaceable(const std::string& output, const fs::path& file, const Paths& inputs,
                         const Paths& other_outputs) {
  require_no_input(output, file == "-" ? "/dev/stdout" : file, inputs);
  for (const fs::path& other : other_outputs) {
    if (!same_file(file, other) && !same_place(file, other)) continue;
    throw InputError(fmt::format("{} would overwrite the result file {}", output, other.string()));
  }
}

void require_no_result(const std::string& output, const fs::path& file, const Paths& folders) {
  for (const fs::path& folder : folders)
    require_replaceable(output, file, {}, files_of(Work::sweep, folder));
}

}  // namespace sublis::experiments
