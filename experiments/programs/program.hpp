#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "disk/known_files.hpp"
#include "sublis/limits.hpp"

namespace sublis::experiments {

/// Whether programs may start, and where.
struct Site {
  bool allowed = false;
  std::filesystem::path folder;   ///< Empty for the working folder.
  double seconds = Limits::none;  ///< The limit on a run, and so on a generator's every answer.
  std::shared_ptr<KnownFiles> files = std::make_shared<KnownFiles>();
};

/// A program was named where none may start. It is no InputError, so that it reaches the front
/// end, which knows how a user gives leave.
class ForbiddenProgram : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An algorithm or a generator "command" that may be started. Nothing is started without one.
class Program {
 public:
  struct File {
    std::filesystem::path path;  ///< Absolute. It may be a folder.
    std::uint64_t fingerprint = 0;
  };

  /// `settings` are checked. Throws ForbiddenProgram and ParameterError.
  Program(Settings settings, const Site& site);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const std::string& command() const { return settings_.text("command"); }
  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// The seconds that it may take for one line.
  [[nodiscard]] double timeout() const;

  /// Those that the command or the key "files" names.
  [[nodiscard]] const std::vector<File>& files() const { return files_; }
  /// Whether they may hold its code: there is one, and the command runs no unlisted module.
  [[nodiscard]] bool has_known_code() const;
  /// Changes with the contents of the files, and not with their place.
  [[nodiscard]] std::uint64_t fingerprint() const;
  /// Throws InputError, naming the file, if one has changed since its fingerprint was taken.
  void require_unchanged() const;

 private:
  void add_file(const std::filesystem::path& path);

  Settings settings_;
  std::vector<std::string> words_;
  std::filesystem::path folder_;
  std::vector<File> files_;
  std::set<std::string> members_;  ///< The same, with each folder replaced by what is in it.
  std::shared_ptr<KnownFiles> known_;
};

using SharedProgram = std::shared_ptr<const Program>;

}  // namespace sublis::experiments
