#pragma once

#include <optional>
#include <vector>

#include "sublis/detail/box.hpp"

namespace sublis::detail {

/// How a contest ended. Only a trace asks for it.
struct Verdict {
  std::vector<Index> winner;  ///< Positions in the grid's sample.
  /// For each point of the sample: the LIS that it stands for, in strata, if that was found out.
  std::vector<std::optional<double>> worth;
};

}  // namespace sublis::detail
