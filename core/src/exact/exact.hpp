#pragma once

#include <vector>

#include "runtime/counting_oracle.hpp"

namespace sublis::detail {

/// `lis_length` and `lis_indices` inside a run that has its own budget. A `strict` subsequence has
/// no two equal values.
Index exact_length(const CountingOracle& array, bool strict, int threads);
std::vector<Index> exact_indices(const CountingOracle& array, bool strict = false);

/// The memory that `exact_length` needs on an array with this LIS.
double exact_length_bytes(double lis);

}  // namespace sublis::detail
