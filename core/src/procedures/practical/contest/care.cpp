#include "procedures/practical/contest/care.hpp"

#include <algorithm>
#include <cmath>

#include "procedures/practical/contest/constants.hpp"

namespace sublis::detail {
namespace {

double care(const Worker& worker, const Box& box) {
  const Tuning& tuning = worker.tuning;
  return std::max(
      1.0, tuning.inner_scale * static_cast<double>(tuning.samples) * worker.share_of_array(box));
}

}  // namespace

double careful_error(const Worker& worker, const Box& box) {
  return worker.effort.contest_error / std::pow(care(worker, box), care_on_error);
}

double careful_queries(const Worker& worker, const Box& box) {
  return worker.effort.contest_queries * std::pow(care(worker, box), care_on_reads);
}

Effort probe_effort(const Worker& worker) {
  const Tuning& tuning = worker.tuning;
  const int depth = worker.effort.depth + 1;
  return {.splitter_check = 0,
          .splitter_halvings = tuning.splitter_halvings * probe_coarseness,
          .grid_samples = std::max<Index>(2, tuning.grid_samples / probe_coarseness),
          .top_grid_samples = 0,
          .contest_error = tuning.contest_error * std::min(1 + depth, most_probe_tolerance),
          .contest_queries = tuning.contest_queries / std::pow(probe_thrift, depth),
          .depth = depth};
}

}  // namespace sublis::detail
