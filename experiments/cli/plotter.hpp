#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace sublis::experiments {

/// Runs `main` of `module`, in the Python package sublis_plots, on `words` and with this process's
/// standard streams. Returns its exit status. Throws std::runtime_error if the package or a Python
/// for it is missing.
int run_plotter(const std::string& module, const std::vector<std::string>& words);

/// A temporary folder for the plotter to write in. The program then delivers the files, and so
/// keeps the rule on what may be replaced.
class Drafts {
 public:
  Drafts();
  Drafts(const Drafts&) = delete;
  Drafts& operator=(const Drafts&) = delete;
  ~Drafts();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace sublis::experiments
