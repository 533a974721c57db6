#pragma once

#include <algorithm>
#include <atomic>
#include <vector>

#include "procedures/main/classifier.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/random.hpp"

// Arrays, naive references and fixtures for the tests of core.

namespace sublis::detail {

using Values = std::vector<Value>;

/// One of eight shapes, by `seed`: between them they have ties, extreme values, long clean runs
/// and obstacles at several scales.
inline Values mixed_array(Index n, std::uint64_t seed) {
  const Random random(seed);
  const Index block = 2 + random.fork(0).below(0, n / 3 + 1);
  Values values(n);
  for (Index i = 0; i < n; ++i) {
    const Index noise = random.below(i, n);
    const Index start = i / block * block;
    const Value extreme = noise % 2 == 0 ? Box().low : Box().high;
    const Values shapes = {noise,
                           noise % 3,
                           noise % 8 == 0 ? random.below(n + i, n) : i,
                           start + block - i % block,
                           start + (i + block / 3) % block,
                           (i + noise % block) / 4,
                           noise % 5 == 0 ? extreme : i / 2 - n,
                           i + i % 2 * block};
    values[i] = shapes[seed % shapes.size()];
  }
  return values;
}

/// Rising tiles of 2^20. The first 3/5 of a tile falls in blocks of 8 and lies above the rest,
/// which rises: samples prefer the first part, but the LIS takes the second and is 0.4 n.
inline Value tiled_decoy_at(Index i) {
  constexpr Index tile = Index{1} << 20;
  constexpr Index decoy = tile * 3 / 5 / 8 * 8;
  const Index offset = i % tile;
  return i - offset + (offset < decoy ? tile - decoy + (offset ^ 7) : offset - decoy);
}

/// The LIS of the points in `box`, by the quadratic dynamic program.
inline Index quadratic_lis(const Values& values, const Box& box) {
  std::vector<Index> ending_at(values.size(), 0);
  Index best = 0;
  for (Index i = box.begin; i < box.end; ++i) {
    if (!box.holds(values[i])) continue;
    Index before = 0;
    for (Index j = box.begin; j < i; ++j) {
      if (values[j] <= values[i]) before = std::max(before, ending_at[j]);
    }
    best = std::max(best, ending_at[i] = before + 1);
  }
  return best;
}

inline Index quadratic_lis(const Values& values) {
  return quadratic_lis(values, Box::universe(std::ssize(values)));
}

/// Z(splitter, strip), from its definition.
inline double exact_z(const Values& values, Index splitter, const Box& strip, double mu) {
  double z = 0;
  for (Index i = strip.begin; i < strip.end; ++i) {
    if (!strip.holds(values[i])) continue;
    z += (violates({splitter, values[splitter]}, {i, values[i]}) ? 1 : 0) - mu;
  }
  return z;
}

/// The least L for which `splitter` is (mu, L)-safe in `region`.
inline double least_safe_slack(const Values& values, Index splitter, const Box& region, double mu) {
  double largest = 0;
  for (const Index step : {-1, 1}) {
    double z = 0;
    for (Index i = splitter + step; i >= region.begin && i < region.end; i += step) {
      z += exact_z(values, splitter, Box{i, i + 1}.strip_of(region), mu);
      largest = std::max(largest, z);
    }
  }
  return largest;
}

inline Tuning tuning_of(const char* algorithm, const Settings& overrides, Index n) {
  const Plan plan = make_plan(algorithm, overrides, n);
  return plan.algorithm->tuning(plan.parameters);
}

/// Parameters so small that arrays of 100 elements are split, and meet grids on every level.
inline Settings small_parameters(const Settings& further = {}) {
  Settings settings{{"levels", 3},
                    {"width_threshold", 4},
                    {"exact_width", 6},
                    {"splitter_samples", 8},
                    {"splitter_slack", 0.06},
                    {"splitter_balance", 0.2},
                    {"grid_samples", 16},
                    {"grid_piece", 4},
                    {"grid_precision", 0.25},
                    {"net_precision", 1},
                    {"strip_samples", 0.05},
                    {"samples", 16},
                    {"first_grid_share", 0.5}};
  for (const Settings::Entry& entry : further.entries()) settings.set(entry.name, entry.value);
  return settings;
}

/// The same with no departure from the paper.
inline Settings papers_way() {
  return small_parameters({{"splitter_search", "separate"},
                           {"grid_search", "exhaustive"},
                           {"narrow_solver", "grid"},
                           {"scoring", "index"},
                           {"violation_share", 0},
                           {"inner_samples", 2}});
}

/// A classifier together with what it refers to.
struct Bench {
  Bench(const Oracle& array, const char* algorithm, const Settings& overrides, std::uint64_t seed)
      : classifier({array, budget}, tuning_of(algorithm, overrides, array.size()), Random(seed)) {}

  Worker& worker() { return classifier.worker(); }
  Node& root() { return classifier.root(); }

  Budget budget{Limits{}};
  Classifier classifier;
};

/// Counts reads independently of the library, and checks their range.
class Spy final : public Oracle {
 public:
  explicit Spy(const Oracle& array) : array_(array) {}

  [[nodiscard]] Index size() const override { return array_.size(); }
  [[nodiscard]] std::int64_t reads() const { return reads_; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    for (const Index index : indices) {
      if (index < 0 || index >= size()) throw std::out_of_range("read outside the array");
    }
    reads_ += std::ssize(indices);
    array_.read(indices, values);
  }

 private:
  const Oracle& array_;
  mutable std::atomic<std::int64_t> reads_ = 0;
};

}  // namespace sublis::detail
