#pragma once

#include <span>

#include "sweep/sweep.hpp"

// A program's own parameters have no declared type, so 1 and "1" differ, though they read alike.

namespace sublis::experiments {

/// Those own parameters in the `description` of an instance or algorithm that are text, and read as
/// a number or a flag. Their names are dotted.
Settings texts_in_disguise(const Settings& description);

/// Throws InputError if two parameters, or two values of one, could not be told apart in a pattern,
/// a table or a figure.
void require_distinct_values(std::span<const Cell> cells);

}  // namespace sublis::experiments
