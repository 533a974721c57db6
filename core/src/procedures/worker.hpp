#pragma once

#include "procedures/effort.hpp"
#include "runtime/arena.hpp"
#include "runtime/counting_oracle.hpp"
#include "runtime/memo.hpp"
#include "runtime/tally.hpp"
#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

struct Hooks;

/// The procedures that draw random bits, each from streams of its own.
enum class Procedure {
  find_splitter,
  build_grid,
  contest,
  approx_lis,
  main,
  lower_bound,
  trace = 7,  // Stored traces depend on the number.
  spot_check,
  sharpen
};

/// All that a procedure needs besides its arguments. It owns nothing: a Classifier does, and has a
/// worker for each thread.
struct Worker {
  /// The same worker, with another effort.
  [[nodiscard]] Worker with(const Effort& other) const {
    return {array, tuning, hooks, other, random, calm_scales, tally, tree, scratch};
  }

  /// The random bits of one call. They depend on its arguments alone, as the paper's analysis
  /// assumes, so a repeated call gives the same answer and the order of calls does not matter.
  [[nodiscard]] Random stream(Procedure procedure, const Box& box, int level, int phase = 0) const {
    return random.fork(procedure, box.begin, box.end, box.low, box.high, level, phase);
  }

  [[nodiscard]] double share_of_array(const Box& box) const {
    return static_cast<double>(box.width()) / static_cast<double>(array.size());
  }

  CountingOracle array;
  const Tuning& tuning;
  const Hooks& hooks;
  const Effort effort;
  Random random;
  Memo<std::uint64_t>& calm_scales;  ///< See `calm_halvings`. The workers of a run share it.
  Tally& tally;
  Arena& tree;     ///< Memoised results.
  Arena& scratch;  ///< Tables that end with the procedure that made them.
};

}  // namespace sublis::detail
