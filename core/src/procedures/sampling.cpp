#include "procedures/sampling.hpp"

#include <algorithm>
#include <cmath>

#include "exact/patience.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {

void read_values(const Worker& worker, const Sample& sample, std::int64_t& queries) {
  worker.array.read(sample.indices, sample.values);
  queries += sample.size();
}

UniformIndices::UniformIndices(Index begin, Index end, double count, Random random)
    : begin_(begin),
      width_(end - begin),
      size_(static_cast<Index>(std::clamp(std::ceil(count), 1.0, static_cast<double>(width_)))),
      random_(random) {}

Index UniformIndices::operator[](Index k) const {
  if (size_ == width_) return begin_ + (random_.below(0, width_) + k) % width_;
  return begin_ + random_.below(k, width_);
}

Sample read_sample(Worker& worker, const UniformIndices& indices, Index first, Index last,
                   std::int64_t& queries) {
  const Sample sample = blank_sample(worker.scratch, last - first);
  for (Index k = first; k < last; ++k) sample.indices[k - first] = indices[k];
  read_values(worker, sample, queries);
  return sample;
}

Sample stratified_sample(const CountingOracle& array, Arena& scratch, const Box& box, Index count,
                         Random random) {
  const Sample sample = blank_sample(scratch, std::min(count, box.width()));
  stratify(box.begin, box.width(), random, sample.indices);
  array.read(sample.indices, sample.values);
  return sample;
}

Sample stratified_sample(Worker& worker, const Box& box, Index count, Random random,
                         std::int64_t& queries) {
  const Sample sample = stratified_sample(worker.array, worker.scratch, box, count, random);
  queries += sample.size();
  return sample;
}

Index spread_index(const Box& box, Index k, Index count, Random random) {
  const Wide position = static_cast<Wide>(k) * box.width() + random.below(k, box.width());
  return box.begin + static_cast<Index>(position / count);
}

double good_indices(Index n, Index samples, Random random,
                    const std::function<bool(Index)>& is_good) {
  const Index count = std::min(samples, n);
  Index good = 0;
  for (Index k = 0; k < count; ++k)
    good += is_good(spread_index(Box::universe(n), k, count, random)) ? 1 : 0;
  return scaled_up(good, count, n);
}

double sample_lis_share(const CountingOracle& array, Arena& scratch, const Box& window, Index count,
                        Random random) {
  const Arena::Scope scope(scratch);
  const Sample sample = blank_sample(scratch, count);
  for (Index k = 0; k < count; ++k) sample.indices[k] = spread_index(window, k, count, random);
  array.read(sample.indices, sample.values);
  return static_cast<double>(deal(sample.values, scratch.array<Value>(count).data(), 0)) /
         static_cast<double>(count);
}

}  // namespace sublis::detail
