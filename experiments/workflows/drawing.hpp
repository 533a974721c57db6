#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "store/diagnosed_run.hpp"
#include "workflows/listener.hpp"

namespace sublis::experiments {

// What the plotting package makes. Each function throws InputError for results that cannot be used,
// and std::runtime_error if the package or a Python for it is missing.

/// The formats of figures, by their extensions.
const std::vector<std::string>& figure_formats();

/// The format of the figure `file`, which messages call `output`. Throws InputError.
std::string figure_format(const std::string& output, const std::filesystem::path& file);

/// The bytes of a picture of the run, whose trace must not be empty.
std::string run_figure(const DiagnosedRun& diagnosed, const std::string& format);

/// A figure or a table.
struct Drawn {
  std::string bytes;
  std::string caption;
};

/// `figure` and `table` are as `checked_exhibit` gives them.
Drawn draw_figure(const Paths& folders, const Json& figure, const std::string& format,
                  Listener& listener);
/// `format` is "latex", "markdown" or "csv".
Drawn set_table(const Paths& folders, const Json& table, const std::string& format,
                Listener& listener);

/// Writes the report into `folder`: all its files, or none if one may not be replaced there.
/// Returns their paths.
Paths write_report(const std::filesystem::path& folder, const std::vector<std::string>& formats,
                   Listener& listener);

}  // namespace sublis::experiments
