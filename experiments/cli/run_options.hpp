#pragma once

#include <string>

#include "cli/command.hpp"
#include "workflows/single_run.hpp"

namespace sublis::experiments {

/// --threads, and its value.
Option threads_option();
int given_threads(const Arguments& arguments);

/// `command` with the input and the options that `run_once` reads.
Command taking_run_options(Command command);

/// The run of `algorithm` that the arguments ask for. If it `is_default`, it is exact or certified
/// as "auto" is.
SingleRun given_run(const std::string& algorithm, bool is_default, const Arguments& arguments,
                    const Console& console);

/// `single`, reading its array through `watch`.
SingleRun watched(SingleRun single, Watch& watch);

/// Executes `single`, prints the record and returns the exit status.
int run_once(SingleRun single, const Arguments& arguments, const Console& console);

/// Prints `record`, as JSON if the arguments ask for it, and returns the exit status.
int print_record(const Record& record, const Arguments& arguments, const Console& console);

/// The exit status for `record`. A failure is reported.
int status_of(const Record& record, const Console& console);

}  // namespace sublis::experiments
