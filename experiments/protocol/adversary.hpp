#pragma once

#include <cstdint>
#include <optional>

#include "protocol/program.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {

/// The program that `spec` names as its generator, or null if it names one of the library. Throws
/// ForbiddenProgram and ParameterError.
SharedProgram generator_program(const Settings& spec, const Site& site);

/// Starts that program, which then answers the instance's reads and ends with it. `seed` picks the
/// array unless the spec has one. If `size` is given, the array must have it.
///
/// If the program fails here, each read throws its ProgramFailure, so that it fails runs and not
/// the work around them.
Instance program_instance(const SharedProgram& program, std::uint64_t seed, const Site& site,
                          std::optional<Index> size = std::nullopt);

}  // namespace sublis::experiments
