#pragma once

#include <cstdint>
#include <span>

#include "sublis/oracle.hpp"
#include "sublis/settings.hpp"

// The paper's lemmas, measured: each function runs one of its procedures on a whole array, and
// holds the result against exact values. `parameters` are those of `basic`, at its top level.

namespace sublis::detail {

/// Many calls of FindSplitter. The exact values take quadratic time.
struct SplitterAudit {
  Index adequate = 0;    ///< The splitters that are balanced and (mu, L)-safe.
  bool owed = false;     ///< They are rho n or more, so every call should find one.
  Index found = 0;       ///< The calls that returned a splitter.
  Index missed = 0;      ///< Those that returned none, although one was owed.
  Index unsafe = 0;      ///< Those whose splitter is unbalanced, or not (mu, 2L)-safe.
  double bound = 0;      ///< The proof's bound on the chance of either, at most 1.
  bool sampled = false;  ///< Even the widest strip is sampled, not read whole.
};

SplitterAudit audit_find_splitter(std::span<const Value> values, const Settings& parameters,
                                  Index calls, std::uint64_t seed);

/// One grid of BuildGrid. The lemma says that lis - kept is at most alpha n.
struct GridAudit {
  Index lis = 0;
  Index kept = 0;        ///< Of one LIS, by the chain of grid boxes that keeps the most.
  bool sampled = false;  ///< BuildNet did not read the whole array.
};

GridAudit audit_grid(std::span<const Value> values, const Settings& parameters, std::uint64_t seed);

/// The chain that GridChain chooses. The lemma says that outside >= mu / (1 - mu) * unsafe. The
/// exact values take quadratic time.
struct DichotomyAudit {
  Index outside = 0;  ///< The points outside the chain.
  Index unsafe = 0;   ///< Those in it that are not (mu, w)-safe, where w is the width of their box.
  Index safe = 0;     ///< The others in it.
  double mu = 0;
  bool splits = false;  ///< FindSplitter finds a splitter, so that TerminalBox would go on.
};

DichotomyAudit audit_dichotomy(std::span<const Value> values, const Settings& parameters,
                               std::uint64_t seed);

}  // namespace sublis::detail
