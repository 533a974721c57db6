#pragma once

#include <cstdint>

#include "programs/program.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {

/// The program that `spec` names as its generator, or null if it names one of the library. Throws
/// ForbiddenProgram and ParameterError.
SharedProgram generator_program(const Settings& spec, const Site& site);

/// Starts that program, which then answers the instance's reads and ends with it. `seed` picks the
/// array unless the spec has one. Throws ProgramFailure, as the reads may.
Instance program_instance(const SharedProgram& program, std::uint64_t seed, const Site& site);

/// Solves a short array of the program, of at most `exact_up_to` elements, and throws InputError if
/// the program states another LIS for it. A program that gives no such array has nothing to refute.
void require_true_lis(const SharedProgram& program, Index exact_up_to, const Site& site);

/// The description of that instance, if its length is `n`.
Settings program_instance_description(const Program& program, std::uint64_t seed, Index n);

}  // namespace sublis::experiments
