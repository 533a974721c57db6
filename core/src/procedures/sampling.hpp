#pragma once

#include <functional>
#include <span>

#include "procedures/worker.hpp"

namespace sublis::detail {

/// Sampled indices with their values.  Those that a function below returns lie in its scratch
/// arena.
struct Sample {
  std::span<Index> indices;
  std::span<Value> values;

  [[nodiscard]] Index size() const { return std::ssize(indices); }
  [[nodiscard]] Point operator[](Index k) const { return {indices[k], values[k]}; }
  [[nodiscard]] Sample part(Index first, Index last) const {
    return {indices.subspan(first, last - first), values.subspan(first, last - first)};
  }
};

/// Room for `count` points, which are left unset.
inline Sample blank_sample(Arena& scratch, Index count) {
  return {scratch.array<Index>(count), scratch.array<Value>(count)};
}

/// Reads the values at the indices of `sample`, and adds their number to `queries`.
void read_values(const Worker& worker, const Sample& sample, std::int64_t& queries);

/// The paper's "random sample of size `count`" from [begin, end): independent uniform indices.
/// A sample that would be as large as the range is the range itself, rotated at random.
class UniformIndices {
 public:
  UniformIndices(Index begin, Index end, double count, Random random);

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] Index operator[](Index k) const;

 private:
  Index begin_;
  Index width_;
  Index size_;
  Random random_;
};

/// Reads the indices numbered [first, last), and adds their number to `queries`.
Sample read_sample(Worker& worker, const UniformIndices& indices, Index first, Index last,
                   std::int64_t& queries);

/// Reads one uniform index from each of min(count, width) near-equal parts of X(box), in ascending
/// order.
Sample stratified_sample(const CountingOracle& array, Arena& scratch, const Box& box, Index count,
                         Random random);

/// The same from the worker's array into its scratch arena, adding the reads to `queries`.
Sample stratified_sample(Worker& worker, const Box& box, Index count, Random random,
                         std::int64_t& queries);

/// Index number k of `count` that are spread over X(box), one from each equal part. Parts may
/// share an index, so that every index is expected exactly count / width times.
Index spread_index(const Box& box, Index k, Index count, Random random);

/// `part` of a sample of `count`, as a length in an array of n. A sample of all n leaves it whole.
inline double scaled_up(Index part, Index count, Index n) {
  const auto length = static_cast<double>(part);
  return count == n ? length : length / static_cast<double>(count) * static_cast<double>(n);
}

/// The number of indices below n that are good, as judged by `samples` spread ones, or by all.
double good_indices(Index n, Index samples, Random random,
                    const std::function<bool(Index)>& is_good);

/// The LIS of `count` spread indices of `window`, divided by `count`. The sampled part of an LIS is
/// increasing, so the expectation is at least lis(window) / width(window).
double sample_lis_share(const CountingOracle& array, Arena& scratch, const Box& window, Index count,
                        Random random);

}  // namespace sublis::detail
