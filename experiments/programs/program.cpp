#include "programs/program.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "config/keys.hpp"
#include "config/registries.hpp"
#include "process/shell.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> words_under(const Settings& settings, const std::string& key) {
  if (!settings.contains(key)) return {};
  return at_path(key, [&] {
    if (settings.text(key).find('\0') != std::string::npos) throw InputError("has a null byte");
    return split_words(settings.text(key));
  });
}

/// `path` itself, or the files below it, less hidden ones and Python's caches. A link is followed,
/// unless it leads back to one of the folders `above`.
void collect_files(const fs::path& path, std::set<fs::path> above, std::set<fs::path>& found) {
  std::error_code dangling;
  if (fs::is_regular_file(path, dangling)) found.insert(path);
  if (!fs::is_directory(path, dangling) || !above.insert(fs::canonical(path)).second) return;
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with('.') && name != "__pycache__") collect_files(entry, above, found);
  }
}

}  // namespace

Program::Program(Settings settings, const Site& site)
    : settings_(std::move(settings)),
      words_(words_under(settings_, "command")),
      known_(site.files) {
  if (words_.empty()) throw detail::ParameterError("command", "must name a program");
  if (!site.allowed) {
    throw ForbiddenProgram("this would start the program " + json_line(command()) +
                           ", which can do all that you can");
  }
  const fs::path wanted =
      site.folder / (settings_.contains("folder") ? settings_.text("folder") : ".");
  std::error_code absent;
  folder_ = fs::canonical(wanted, absent);
  if (!fs::is_directory(folder_, absent))
    throw detail::ParameterError("folder", wanted.string() + " is not a folder");
  for (const std::string& word : words_) {
    const std::string value = word.substr(word.find('=') + 1);
    const std::string name = word.starts_with('-') ? value : word;
    if (fs::is_regular_file(folder_ / name, absent))
      at_path("command", [&] { add_file(folder_ / name); });
  }
  for (const std::string& name : words_under(settings_, "files")) {
    at_path("files", [&] { add_file(folder_ / name); });
  }
}

void Program::add_file(const fs::path& path) try {
  if (!fs::exists(path)) throw InputError(path.string() + " does not exist");
  std::set<fs::path> members;
  collect_files(path, {}, members);
  detail::Random hash(0);
  for (const fs::path& member : members) {
    members_.insert(member);
    known_->hash_whole(member);
    hash = hash.fork(known_->fingerprint(member).hash);
    for (const char byte : member.lexically_relative(path).string() + known_->whole_hash(member))
      hash = hash.fork(std::uint8_t(byte));
  }
  files_.push_back({path.lexically_normal(), hash.key()});
} catch (const fs::filesystem_error& error) {
  throw InputError(error.path1().string() + ": cannot be read: " + error.code().message());
}

bool Program::has_known_code() const {
  return !files_.empty() && (settings_.contains("files") || std::ranges::count(words_, "-m") == 0);
}

void Program::require_unchanged() const {
  for (const std::string& member : members_) known_->require_unchanged(member);
}

double Program::timeout() const {
  return settings_.contains("timeout") ? settings_.real("timeout") : default_timeout;
}

std::uint64_t Program::fingerprint() const {
  detail::Random hash(0);
  for (const File& file : files_) hash = hash.fork(file.fingerprint);
  return hash.key();
}

}  // namespace sublis::experiments
