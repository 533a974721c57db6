#pragma once

#include <filesystem>
#include <vector>

#include "config/json.hpp"
#include "process/postponed_interrupt.hpp"

namespace sublis::experiments {

/// The Python package sublis.plots, with a temporary folder for it to write in. The caller then
/// delivers the files, and so keeps the rule on what may be replaced.
class Plotter {
 public:
  Plotter();
  Plotter(const Plotter&) = delete;
  Plotter& operator=(const Plotter&) = delete;
  ~Plotter();

  /// Has the package do a job on the result `folders`, and returns its reply. Its module `jobs`
  /// describes both. Throws InputError if it refuses, and std::runtime_error if it fails, or if it
  /// or a Python for it is missing.
  Json ask(const Json& job, const std::vector<std::filesystem::path>& folders = {});

  /// Holds the files that the job made.
  [[nodiscard]] std::filesystem::path drafts() const { return path_ / "drafts"; }

 private:
  PostponedInterrupt interrupt_;  ///< So that the folder is removed.
  std::filesystem::path path_;
};

}  // namespace sublis::experiments
