// After Saks and Seshadhri's streaming algorithm of 2013. docs/proofs.md has the proof.

#include <algorithm>
#include <cmath>

#include "algorithms/job.hpp"
#include "chains/staircase.hpp"
#include "runtime/charged_memory.hpp"

namespace sublis::detail {
namespace {

/// An element of the stream that is not yet forgotten.
struct Remembered {
  Value value = 0;
  Index length = 0;  ///< Of the longest chain that was found to end in it.
  double until = 0;  ///< The last index that may build on it.
};

/// Merges `newcomers` into `elements`, which are in order of value.
void merge_by_value(std::pmr::vector<Remembered>& elements, std::span<Remembered> newcomers) {
  std::ranges::sort(newcomers, {}, &Remembered::value);
  Index old = std::ssize(elements);
  elements.reserve(old + newcomers.size());
  elements.resize(old + newcomers.size());
  for (Index fresh = std::ssize(newcomers); fresh > 0;) {
    const Index place = old + fresh - 1;
    const bool takes_old = old > 0 && elements[old - 1].value > newcomers[fresh - 1].value;
    elements[place] = takes_old ? elements[--old] : newcomers[--fresh];
  }
}

void run_stream_polylog(Job& job) {
  const Index n = job.array.size();
  // An element is still remembered at the age a with probability `youth` / a, or 1.
  const double youth = (1 + 1 / job.parameters.real("delta")) *
                       std::log(std::pow(static_cast<double>(n), 2) / proved_risk);
  // Elements are forgotten only between batches. Longer ones would save time, and cost memory.
  const Index batch_size = as_count(8 * youth);
  ChargedMemory memory(job.array.budget());
  Staircase stairs(&memory);
  std::pmr::vector<Value> batch(&memory);
  std::pmr::vector<Remembered> elements(&memory);
  std::pmr::vector<Remembered> newcomers(&memory);
  Index longest = 0;
  for (Index first = 0; first < n; first += batch_size) {
    batch.resize(std::min(batch_size, n - first));
    job.array.read_range(first, batch);
    const std::span<const Index> lengths = stairs.deal_on(batch);
    longest = std::max(longest, stairs.height());

    const auto next = static_cast<double>(first + batch_size);
    newcomers.clear();
    for (Index k = 0; k < std::ssize(batch); ++k) {
      const double until =
          static_cast<double>(first + k) + youth / (1 - job.random.unit(first + k));
      if (until >= next) newcomers.push_back({batch[k], lengths[k], until});
    }
    std::erase_if(elements, [&](const Remembered& element) { return element.until < next; });
    merge_by_value(elements, newcomers);
    stairs.clear();
    for (const Remembered& element : elements) stairs.add(element.value, element.length);
  }
  job.result.estimate = static_cast<double>(longest);
}

}  // namespace

Algorithm stream_polylog_algorithm() {
  Parameter delta = delta_parameter();
  delta.help = "the greatest error, as a share of the elements outside an LIS";
  return {.name = "stream_polylog",
          .help = "after Saks and Seshadhri, 2013: one pass, which forgets old elements at random",
          .parameters = {delta},
          .forecast =
              [](const Settings& /*settings*/, Index n) {
                return Forecast{static_cast<double>(n), "exactly",
                                "proved: never above the LIS, and at most delta (n - LIS) below it "
                                "with probability 0.99"};
              },
          .run = run_stream_polylog};
}

}  // namespace sublis::detail
