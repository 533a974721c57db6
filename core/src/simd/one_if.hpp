#pragma once

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// A condition as a number, for loops in which a branch on it could not be predicted. Its negative
/// is a mask of all bits or none.
inline Index one_if(bool condition) { return static_cast<Index>(condition); }

}  // namespace sublis::detail
