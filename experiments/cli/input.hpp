#pragma once

#include <string>

#include "cli/command.hpp"
#include "sweep/run.hpp"

// What the commands that work on one array share.

namespace sublis::experiments {

/// `command` with the operand INPUT, --instance, --allow-commands, --order, --json and the options
/// for reading a file.
Command taking_input(Command command);

/// The declarations of --algorithm, --allow-commands, --seed, --delta and --param.
Option algorithm_option(const std::string& fallback);
Option allow_commands_option();
Option seed_option();
Option delta_option();
Option param_option();

/// A run with the input and the seed that the arguments give, and no method yet. What a user
/// should know of how a file was read is noted.
Run run_on_input(const Arguments& arguments, const Console& console);

/// The working folder, in which --allow-commands lets programs start.
Site given_site(const Arguments& arguments);

/// The value of --algorithm, or `fallback`.
std::string given_algorithm(const Arguments& arguments, const std::string& fallback = "auto");

/// The value of --order, or `non_decreasing`.
Order given_order(const Arguments& arguments);

/// The value of --seed, or 1.
std::uint64_t given_seed(const Arguments& arguments);

/// The limits of --limit, and for the others those of `fallback`.
Limits given_limits(const Arguments& arguments, const Limits& fallback);

/// The parameters of --param, with those that have options of their own: --delta and --tau.
/// A program's own are given as `parameters=JSON` or `parameters.KEY=VALUE`.
Settings given_parameters(const Arguments& arguments);

/// The file that `option` names. Throws InputError if `run` reads it.
const std::string& given_output(const Arguments& arguments, const std::string& option,
                                const Run& run);

}  // namespace sublis::experiments
