#pragma once

#include <string>

#include "cli/command.hpp"
#include "cli/status_line.hpp"
#include "workflows/single_run.hpp"

namespace sublis::experiments {

/// `command` with the input and the options that `run_once` reads.
Command taking_run_options(Command command);

/// The run of `algorithm` that the arguments ask for.
SingleRun given_run(const std::string& algorithm, const Arguments& arguments,
                    const Console& console);

/// The seconds between the lines of progress that a single run writes to a log.
inline constexpr double single_log_pause = 5;

/// `single`, showing on `line` how its bounds narrow.
SingleRun shown_on(StatusLine& line, SingleRun single);

/// Runs `algorithm` as the arguments say, prints the record and returns the exit status.
int run_once(const std::string& algorithm, const Arguments& arguments, const Console& console);

/// Prints `record`, as JSON if the arguments ask for it, and returns the exit status.
int print_record(const Record& record, const Arguments& arguments, const Console& console);

/// The exit status for `record`. A failure is reported.
int status_of(const Record& record, const Console& console);

}  // namespace sublis::experiments
