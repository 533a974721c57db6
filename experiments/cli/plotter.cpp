#include "cli/plotter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <stdexcept>
#include <system_error>

#include "process/child.hpp"

namespace sublis::experiments {
namespace {

// Both scripts drop the working folder from Python's path, lest a file there shadow a module.
constexpr const char* probe_script =
    "import sys; sys.path[:] = filter(None, sys.path); import matplotlib; "
    "sys.exit(sys.version_info < (3, 10))";
constexpr const char* plot_script =
    "import sys; sys.path[:] = [sys.argv.pop(1), *filter(None, sys.path)]; "
    "import importlib; sys.exit(importlib.import_module('sublis_plots.' + sys.argv.pop(1)).main())";

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::filesystem::path plot_package_folder() {
  std::filesystem::path folder =
      running_program().parent_path().parent_path() / "share/sublis/python";
  if (!std::filesystem::exists(folder / "sublis_plots/__main__.py")) {
    throw std::runtime_error("the plotting package sublis_plots is not in " + folder.string() +
                             "; run the program from its build tree, or install it whole");
  }
  return folder;
}

/// The first python3 on PATH often belongs to pyenv or conda, and lacks the system's packages.
std::vector<std::string> python_candidates() {
  if (std::string chosen = environment_value("SUBLIS_PYTHON"); !chosen.empty()) return {chosen};
  const std::string system = "/usr/bin/python3";
  std::vector<std::string> candidates = {system};
  std::istringstream folders(environment_value("PATH"));
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::string python = folder + "/python3";
    if (python != system && access(python.c_str(), X_OK) == 0) candidates.push_back(python);
  }
  return candidates;
}

std::string python_with_matplotlib() {
  const std::vector<std::string> candidates = python_candidates();
  for (const std::string& python : candidates) {
    if (exit_status_of({python, "-c", probe_script}, /*silent=*/true) == 0) return python;
  }
  throw std::runtime_error(
      fmt::format("found no Python 3.10 or later that has matplotlib (tried {}); install "
                  "python3-matplotlib, or set SUBLIS_PYTHON to a Python that has it",
                  fmt::join(candidates, ", ")));
}

}  // namespace

int run_plotter(const std::string& module, const std::vector<std::string>& words) {
  const std::string package = plot_package_folder().string();
  // With -B it leaves no byte code in an installed prefix.
  std::vector<std::string> command = {
      python_with_matplotlib(), "-B", "-c", plot_script, package, module};
  command.insert(command.end(), words.begin(), words.end());
  const int status = exit_status_of(command, /*silent=*/false);
  if (status < 0) throw std::runtime_error(command.front() + " was killed while drawing");
  return status;
}

Drafts::Drafts() {
  std::string name = std::filesystem::temp_directory_path() / "sublis-drafts-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), "cannot create " + name);
  }
  path_ = name;
}

Drafts::~Drafts() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace sublis::experiments
