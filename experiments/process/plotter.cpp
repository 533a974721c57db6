#include "process/plotter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <system_error>
#include <thread>

#include "disk/whole_file.hpp"
#include "process/process_group.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {
namespace {

// It drops the working folder from Python's path, lest a file there shadow a module.
constexpr const char* plot_script =
    "import sys; sys.path[:] = [sys.argv.pop(1), *filter(None, sys.path)]; "
    "sys.version_info < (3, 10) and sys.exit(1); "
    "import sublis.plots.jobs; sublis.plots.jobs.main()";

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::filesystem::path plot_package_folder() {
  std::filesystem::path folder =
      running_program().parent_path().parent_path() / "share/sublis/python";
  if (!std::filesystem::exists(folder / "sublis/plots/jobs.py")) {
    throw std::runtime_error("the plotting package sublis.plots is not in " + folder.string() +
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

/// Its exit status is ignored, and so is a failure to start. Ctrl-C kills it.
void run_to_its_end(const std::vector<std::string>& command) try {
  for (const ProcessGroup python({command}); !python.fate();) {
    if (PostponedInterrupt::is_due) throw std::runtime_error("interrupted");
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
} catch (const std::system_error&) {
  return;
}

/// A Python that is too old, or lacks a module, leaves no `reply`. Then the next one is tried.
void run_python(const std::vector<std::string>& words, const std::filesystem::path& reply) {
  const std::string package = plot_package_folder().string();
  const std::vector<std::string> candidates = python_candidates();
  for (const std::string& python : candidates) {
    // With -B it leaves no byte code in an installed prefix.
    std::vector<std::string> command = {python, "-B", "-c", plot_script, package};
    command.insert(command.end(), words.begin(), words.end());
    run_to_its_end(command);
    if (std::filesystem::exists(reply)) return;
  }
  throw std::runtime_error(
      fmt::format("found no Python 3.10 or later that has matplotlib (tried {}); install "
                  "python3-matplotlib, or set SUBLIS_PYTHON to a Python that has it",
                  fmt::join(candidates, ", ")));
}

}  // namespace

Plotter::Plotter() {
  std::string name = std::filesystem::temp_directory_path() / "sublis-drafts-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), "cannot create " + name);
  }
  path_ = name;
}

Plotter::~Plotter() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Json Plotter::ask(const Json& job, const std::vector<std::filesystem::path>& folders) {
  write_whole(path_ / "job.json", json_line(job));
  std::vector<std::string> words = {path_};
  words.insert(words.end(), folders.begin(), folders.end());
  run_python(words, path_ / "reply.json");
  Json reply = Json::parse(read_whole(path_ / "reply.json"));
  if (reply.contains("refusal")) throw InputError(reply.at("refusal").get<std::string>());
  if (reply.contains("failure")) throw std::runtime_error(reply.at("failure").get<std::string>());
  return reply;
}

}  // namespace sublis::experiments
