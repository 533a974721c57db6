#include "procedures/paper/find_splitter.hpp"

#include "procedures/paper/hooks.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

std::optional<Splitter> find_splitter_by_trial(Worker& worker, const SplitterSearch& search,
                                               Random random) {
  LevelStatistics& counts = worker.tally[search.level];
  const Tuning& tuning = worker.tuning;
  const double wanted =
      static_cast<double>(tuning.splitter_candidates) * tuning.splitter_balance / search.balance;
  const UniformIndices candidates(search.first_balanced(), search.end_balanced(), wanted, random);
  for (Index k = 0; k < candidates.size(); ++k) {
    const Point point{candidates[k], worker.array.at(candidates[k])};
    ++counts.queries.find_splitter;
    if (!search.box.holds(point.value)) continue;
    ++counts.candidates_tested;
    if (test_safe(worker, point, search.strip, search.safety, random.fork(point.index),
                  counts.queries.find_splitter)) {
      return Splitter{point, static_cast<double>(point.index + 1 - search.box.begin) /
                                 static_cast<double>(search.box.width())};
    }
  }
  return std::nullopt;
}

std::optional<Splitter> find_splitter(Worker& worker, const SplitterSearch& search) {
  std::optional<Splitter> splitter;
  if (search.inherited != nullptr && search.is_balanced(search.inherited->point.index)) {
    splitter = *search.inherited;
  } else if (search.first_balanced() < search.end_balanced()) {
    const Random random =
        worker.stream(Procedure::find_splitter, search.box, search.level, search.phase);
    splitter = worker.hooks.search_splitter(worker, search, random);
  }
  LevelStatistics& counts = worker.tally[search.level];
  ++counts.find_splitter_calls;
  ++(splitter ? counts.splitters_found : counts.splitters_failed);
  return splitter;
}

}  // namespace sublis::detail
