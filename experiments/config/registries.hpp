#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/generator.hpp"

namespace sublis::experiments {

/// The name of the algorithm and of the generator that are another program. The libraries know
/// neither, since they start no programs. `programs/` runs them.
inline constexpr std::string_view command_name = "command";

/// The key of a program's own parameters. No name below it means anything to sublis.
inline constexpr std::string_view own_parameters_key = "parameters";

/// The "timeout" of either, in seconds.
inline constexpr int default_timeout = 60;

/// What a config can name: the entries of the libraries' registries, and "command".
const std::vector<detail::Algorithm>& known_algorithms();
const std::vector<detail::Generator>& known_generators();

/// The names of the former, after "auto".
std::vector<std::string> known_algorithm_names();

/// Throws ParameterError, for the key "name", if there is none such.
const detail::Algorithm& known_algorithm(const std::string& name);

/// `detail::make_plan` for any of those names.
detail::Plan known_plan(const std::string& name, const Settings& overrides, Index n);

/// Those of a command's `settings` that can change its answer: "command", "parameters" and any
/// "folder". A whole number among the parameters is an integer, however it was written.
Settings program_description(const Settings& settings);

}  // namespace sublis::experiments
