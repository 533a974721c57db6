#pragma once

#include <memory>

#include "procedures/tuning.hpp"
#include "runtime/arena.hpp"
#include "runtime/counting_oracle.hpp"
#include "runtime/memo.hpp"
#include "runtime/tally.hpp"
#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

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

/// All that a procedure needs besides its arguments. Each thread of a run has one.
struct Worker {
  Worker(const CountingOracle& oracle, const Tuning& parameters, Random seed)
      : array(oracle),
        tuning(parameters),
        random(seed),
        tally(parameters.levels),
        tree(oracle.budget()),
        scratch(oracle.budget()) {}

  /// The random bits of one call. They depend on its arguments alone, as the paper's analysis
  /// assumes, so a repeated call gives the same answer and the order of calls does not matter.
  [[nodiscard]] Random stream(Procedure procedure, const Box& box, int level, int phase = 0) const {
    return random.fork(procedure, box.begin, box.end, box.low, box.high, level, phase);
  }

  [[nodiscard]] double share_of_array(const Box& box) const {
    return static_cast<double>(box.width()) / static_cast<double>(array.size());
  }

  /// The care that a contest in `box` deserves, from 1 up. A box that many of the top samples will
  /// enter is worth more, since its mistakes do not average out. Nor do those that all its probes
  /// share, such as overlooking a faint line.
  [[nodiscard]] double care(const Box& box) const {
    return std::max(probe_care,
                    tuning.inner_scale * static_cast<double>(tuning.samples) * share_of_array(box));
  }

  // A contest within a probe only sways another contest, so it gets less care at each depth.
  [[nodiscard]] double contest_error() const {
    return tuning.contest_error * std::min(1 + look_ahead, 3);
  }
  /// The same for a contest in `box`, with the care that it deserves.
  [[nodiscard]] double contest_error(const Box& box) const {
    return contest_error() / std::pow(care(box), 0.75);
  }
  [[nodiscard]] double contest_queries() const {
    return tuning.contest_queries / std::pow(6.0, look_ahead);
  }

  /// Whether TerminalBox takes its improved form. Within a probe it never does: the second tries
  /// would use up the few reads of the contests there, before a faint line has had its turn.
  [[nodiscard]] bool has_phases() const { return tuning.phases && look_ahead == 0; }

  CountingOracle array;
  Tuning tuning;
  Random random;
  Tally tally;
  Arena tree;     ///< Memoised results.
  Arena scratch;  ///< Tables that end with the procedure that made them.
  /// See `calm_halvings`. The workers of a run share it.
  std::shared_ptr<Memo<std::uint64_t>> calm_scales = std::make_shared<Memo<std::uint64_t>>();
  /// The probes of lazy grids that the present call lies within. A probe grows a tree of its own,
  /// so every box of the shared tree is worked out at 0.
  int look_ahead = 0;
  double probe_care = 1;  ///< The `care` that the innermost of those probes hands down.
};

}  // namespace sublis::detail
