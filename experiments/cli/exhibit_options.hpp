#pragma once

#include "cli/command.hpp"
#include "config/exhibits.hpp"

namespace sublis::experiments {

/// `command` with the operands DIR..., --where and an option for each key of `exhibit`.
Command taking_exhibit(const Exhibit& exhibit, Command command);

/// What those options ask for, as `checked_exhibit` gives it.
Json given_exhibit(const Exhibit& exhibit, const Arguments& arguments);

}  // namespace sublis::experiments
