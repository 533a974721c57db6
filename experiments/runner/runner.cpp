#include "runner/runner.hpp"

#include <nlohmann/json.hpp>
#include <set>

#include "config/description.hpp"
#include "config/keys.hpp"
#include "runner/execute.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::experiments {

Runner::Runner(const Sweep& sweep, int jobs)
    : sweep_(sweep), jobs_(jobs), truths_(sweep.config().exact_up_to) {}

void Runner::solve_files(std::span<const std::int64_t> numbers) {
  std::set<std::pair<const Subject*, Order>> distinct;
  for (const std::int64_t number : numbers) {
    const Cell& cell = sweep_.cells()[number / sweep_.config().trials];
    if (cell.subject->fixed) distinct.emplace(cell.subject, cell.method.question.order);
  }
  const std::vector needed(distinct.begin(), distinct.end());
  detail::in_parallel(jobs_, needed.size(), [&](std::size_t k) {
    const Subject& subject = *needed[k].first;
    if (!subject.fixed || !mentions_key(subject.resolved, "path")) return;
    at_path(subject.choice->path, [&] { truths_.of(*subject.fixed, needed[k].second); });
  });
}

void Runner::run(std::span<const std::int64_t> numbers,
                 const std::function<void(const Json&)>& finished) {
  const Means means{.limits = sweep_.config().limits};
  std::mutex mutex;
  bool accepting = true;
  detail::in_parallel(jobs_, numbers.size(), [&](std::size_t k) {
    const Run next = sweep_.run(numbers[k]);
    Record ended = execute_or_record_failure(next, means, truths_);
    ended.limits = means.limits;
    const Json record = record_json(ended);
    const std::scoped_lock lock(mutex);
    if (!accepting) return;
    accepting = false;  // Stays so if `finished` throws: nothing may follow a torn line.
    finished(record);
    accepting = true;
  });
}

}  // namespace sublis::experiments
