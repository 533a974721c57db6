#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// An oracle for which each call is costly, so that a range is read as one batch.
class RemoteOracle : public Oracle {
 public:
  void read_range(Index first, std::span<Value> values) const final {
    std::vector<Index> indices(values.size());
    std::iota(indices.begin(), indices.end(), first);
    read(indices, values);
  }
};

}  // namespace sublis::detail
