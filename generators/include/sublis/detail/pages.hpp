#pragma once

#include <optional>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// The pages of a mapped file. A disk delivers no less than one, so they are what its reads cost.
struct Pages {
  static constexpr Index bytes = 4096;

  Index touched = 0;  ///< By all reads since the file was opened; each counts once.
  Index total = 0;
};

/// Null unless `array` is that of a mapped binary file.
std::optional<Pages> pages_of(const Oracle& array);

}  // namespace sublis::detail
