#pragma once

#include <cstdint>
#include <optional>

#include "store/record.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// What a stored record is to a sweep.
struct Standing {
  std::int64_t number = 0;  ///< The run that it records.
  Status status = Status::ok;
};

/// Null unless `record` is of a run of `sweep` and would have ended the same way under its limits
/// and its `exact_up_to`. Throws Json::exception if it lacks a field.
std::optional<Standing> standing_in(const Sweep& sweep, const Json& record);

}  // namespace sublis::experiments
