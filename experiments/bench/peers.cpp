#include "bench/peers.hpp"

#include <algorithm>

namespace sublis::bench {
namespace {

constexpr std::size_t replay_ahead = 64;

}  // namespace

Index textbook_lis(std::span<const Value> values) {
  std::vector<Value> tops;
  for (const Value value : values) {
    const auto pile = std::upper_bound(tops.begin(), tops.end(), value);
    if (pile == tops.end()) {
      tops.push_back(value);
    } else {
      *pile = value;
    }
  }
  return std::ssize(tops);
}

class Reads::Recorder final : public Oracle {
 public:
  Recorder(const Oracle& array, Reads& log) : array_(array), log_(log) {}

  [[nodiscard]] Index size() const override { return array_.size(); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    log_.indices_.insert(log_.indices_.end(), indices.begin(), indices.end());
    array_.read(indices, values);
  }

  void read_range(Index first, std::span<Value> values) const override {
    log_.steps_.push_back({log_.indices_.size(), first, values.size()});
    array_.read_range(first, values);
  }

 private:
  const Oracle& array_;
  Reads& log_;
};

Reads::Reads(const Oracle& array, const Options& options) {
  estimate(Recorder(array, *this), options);
  steps_.push_back({indices_.size(), 0, 0});
  indices_.resize(indices_.size() + replay_ahead);
}

std::uint64_t Reads::replay(std::span<const Value> values) const {
  std::uint64_t sum = 0;
  std::size_t k = 0;
  for (const Step& step : steps_) {
    for (; k < step.end; ++k) {
      __builtin_prefetch(&values[indices_[k + replay_ahead]]);
      sum += values[indices_[k]];
    }
    for (const Value value : values.subspan(step.first, step.count)) sum += value;
  }
  return sum;
}

}  // namespace sublis::bench
