#pragma once

#include "procedures/worker.hpp"

namespace sublis::detail {

/// What makes a splitter safe: in each strip beside it, at most `slack` + `mu` * (points of the
/// strip) points violate it.
struct Safety {
  double mu = 0;
  double slack = 0;  ///< L
};

/// approxZ: estimates Z = (points of `strip` that violate `splitter`) - mu * (points of `strip`)
/// from `samples` reads. Exact if that is at least the width of the strip.
double approx_z(Worker& worker, Point splitter, const Box& strip, double mu, double samples,
                Random random, std::int64_t& queries);

/// Test_Safe: with high probability accepts a (mu, L)-safe splitter of `region`, and rejects one
/// that is not (mu, 2L)-safe.
bool test_safe(Worker& worker, Point splitter, const Box& region, Safety safety, Random random,
               std::int64_t& queries);

}  // namespace sublis::detail
