#include <utility>

#include "algorithms/job.hpp"

namespace sublis::detail {
namespace {

class CountedView final : public Oracle {
 public:
  explicit CountedView(const CountingOracle& array) : array_(array) {}

  [[nodiscard]] Index size() const override { return array_.size(); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    array_.read(indices, values);
  }

 private:
  CountingOracle array_;
};

}  // namespace

std::function<void(Job&)> run_guest(Guest guest) {
  return [guest = std::move(guest)](Job& job) {
    job.result.estimate =
        guest(CountedView(job.array), job.allowance(), [&] { job.array.budget().check_time(); });
  };
}

}  // namespace sublis::detail
