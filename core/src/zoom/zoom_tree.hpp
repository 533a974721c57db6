#pragma once

#include <memory>
#include <vector>

#include "runtime/charged_memory.hpp"
#include "runtime/counting_oracle.hpp"
#include "runtime/memo.hpp"
#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"
#include "zoom/long_sample.hpp"

namespace sublis::detail {

/// The parameters of `zoom` that shape its tree. algorithms/zoom.cpp explains each.
struct ZoomEffort {
  Index chain = 0;
  Index box_samples = 0;
};

/// Boxes within boxes, each cut along the longest chain of a sample. The leaves form a chain of
/// boxes, and each holds a known chain of points, so the sum of their lengths is at most the LIS.
/// The tree depends on the seed alone, and grows only where walks go.
class ZoomTree {
 public:
  /// A box is read whole if it is at most so many times as wide as its next sample is large.
  static constexpr Index whole_factor = 8;

  ZoomTree(const CountingOracle& array, ZoomEffort effort, Random random, int threads);

  /// A fresh stratified batch of independent walks. Each scores the chain of its leaf, over the
  /// chance of reaching it, as a share of n.
  std::vector<double> walks(Index count);

 private:
  struct Branch;
  using Part = Memo<std::unique_ptr<Branch>>;

  /// A box whose sample has been read. It is a leaf if it has no parts.
  struct Branch {
    explicit Branch(Budget& budget) : charge(budget, sizeof(Branch)) {}

    Index length = 0;             ///< Of the sample's chain.
    std::vector<Corner> corners;  ///< The first and the last are those of the box itself.
    std::vector<double> weights;  ///< Of the parts, for a walk.
    std::vector<Part> parts;
    MemoryCharge charge;
  };

  double walk(double position, Random random);
  std::unique_ptr<Branch> explore(const Box& box);
  void cut(Branch& branch, const Box& box, const LongSample& sample) const;

  CountingOracle array_;
  ZoomEffort effort_;
  Random random_;
  int threads_;
  ChargedMemory memory_;
  Part root_;
  Index walks_ = 0;
};

}  // namespace sublis::detail
