#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "procedures/paper/test_safe.hpp"

namespace sublis::detail {

struct Splitter;

/// The arguments of FindSplitter.
struct SplitterSearch {
  Box box;    ///< T: the splitter is one of its points.
  Box strip;  ///< T|B: the splitter is safe among its points.
  Safety safety;
  double balance = 0;  ///< rho
  int level = 0;
  int phase = 0;
  const Splitter* inherited = nullptr;  ///< See Splitter::halves.

  /// The rho-balanced indices of T are [first_balanced(), end_balanced()), which may be empty.
  [[nodiscard]] Index first_balanced() const { return box.begin + margin() - 1; }
  [[nodiscard]] Index end_balanced() const { return box.end - margin(); }
  [[nodiscard]] bool is_balanced(Index index) const {
    return first_balanced() <= index && index < end_balanced();
  }

 private:
  [[nodiscard]] Index margin() const {
    return std::max<Index>(
        1, static_cast<Index>(std::ceil(balance * static_cast<double>(box.width()))));
  }
};

struct Splitter {
  Point point;
  double left_weight = 0;  ///< The share of sampling effort that the left side deserves, in (0, 1).
  /// Splitters for the two sides, where the sample of the shared search served for them too.
  std::array<const Splitter*, 2> halves{};
};

/// The paper's search: random candidates, each put to Test_Safe with samples of its own.
std::optional<Splitter> find_splitter_by_trial(Worker& worker, const SplitterSearch& search,
                                               Random random);

/// FindSplitter: a balanced point of T that looks safe in T|B, if it meets one.
/// With the paper's sampling, and with high probability, it succeeds whenever rho * width(T) such
/// points are (mu, L)-safe, and what it returns is (mu, 2L)-safe.
std::optional<Splitter> find_splitter(Worker& worker, const SplitterSearch& search);

}  // namespace sublis::detail
