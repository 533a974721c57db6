#pragma once

#include <string>

#include "cli/command.hpp"
#include "runner/execute.hpp"
#include "store/record.hpp"

namespace sublis::experiments {

/// `command` with the input and the options that `run_once` reads.
Command taking_run_options(Command command);

struct SingleRun {
  Run run;
  Means means;
  Index exact_up_to = 0;
};

/// The run of `algorithm` that the arguments ask for.
SingleRun given_run(const std::string& algorithm, const Arguments& arguments,
                    const Console& console);

/// Shows its progress, and writes the trace if the arguments ask for one.
Record execute_once(const SingleRun& single, const Arguments& arguments, const Console& console);

/// Runs `algorithm` as the arguments say, prints the record and returns the exit status.
int run_once(const std::string& algorithm, const Arguments& arguments, const Console& console);

/// Prints `record`, as JSON if the arguments ask for it, and returns the exit status.
int print_record(const Record& record, const Arguments& arguments, const Console& console);

/// The exit status for `record`. A failure is reported.
int status_of(const Record& record, const Console& console);

}  // namespace sublis::experiments
