#include "search/explore.hpp"

#include "runner/parallel.hpp"
#include "search/draw.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t generation_size = 48;
constexpr std::int64_t random_start = 4 * generation_size;
constexpr double newcomer_share = 0.15;

// In each generation, so many of the leaders run again, until each has so many runs.
constexpr std::size_t retried_leaders = 6;
constexpr std::size_t enough_runs = 4;

using Leaders = std::vector<const Candidate*>;

/// Half of the picks fall on the best sixteenth of the kinds, and any kind may be picked.
const Sketch& pick_parent(Dice& dice, const Leaders& leaders) {
  const double place = std::pow(dice.unit(), 4) * static_cast<double>(leaders.size());
  return leaders[static_cast<std::size_t>(place)]->sketch;
}

/// A sketch that the evaluator admits: a random one, or a variation of one of the `parents`.
Sketch propose(Dice dice, const Evaluator& evaluator, const Leaders& parents) {
  const Index n = evaluator.quest().n;
  const bool anew = parents.empty() || dice.chance(newcomer_share);
  for (;;) {
    if (anew) {
      Sketch sketch = draw_sketch(dice, n, static_cast<int>(dice.between(0, 5)));
      if (evaluator.admits(sketch)) return sketch;
      continue;
    }
    const Sketch& parent = pick_parent(dice, parents);
    Sketch child = parent;
    do {
      child = mutated(dice, std::move(child), pick_parent(dice, parents), n);
    } while (dice.chance(0.4));
    if (outline_of(child) != outline_of(parent) && evaluator.admits(child)) return child;
  }
}

std::vector<Sketch> next_generation(const Evaluator& evaluator, const Archive& archive,
                                    std::int64_t spent) {
  const Leaders leaders = archive.leaders();
  std::vector<Sketch> sketches;
  for (std::size_t k = 0; k < std::min(retried_leaders, leaders.size()); ++k) {
    if (leaders[k]->runs.size() < enough_runs) sketches.push_back(leaders[k]->sketch);
  }
  const std::size_t retried = sketches.size();
  sketches.resize(generation_size);
  const bool climbs = evaluator.quest().strategy == "climb" && spent >= random_start;
  const Leaders parents = climbs ? leaders : Leaders();
  const detail::Random random(evaluator.seed(Stage::explore, -1));
  in_parallel(evaluator.jobs(), generation_size - retried, [&](std::size_t k) {
    sketches[retried + k] = propose(Dice(random.fork(spent, k)), evaluator, parents);
  });
  return sketches;
}

}  // namespace

Exploration explore(Evaluator& evaluator, const std::function<void(const Exploration&)>& passed) {
  const std::int64_t budget = evaluator.quest().evaluations;
  Exploration state;
  for (std::int64_t spent = 0; spent < budget;) {
    const std::vector<Sketch> sketches = next_generation(evaluator, state.archive, spent);
    std::vector<Trial> trials;
    for (const Sketch& sketch : sketches) {
      if (spent < budget) trials.push_back({&sketch, evaluator.seed(Stage::explore, spent++)});
    }
    const std::vector<Evaluation> evaluations = evaluator.evaluate(trials);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      state.archive.add(sketches[k], evaluations[k]);
      state.most_queries = std::max(state.most_queries, evaluations[k].queries);
      if (!evaluations[k].stopped.empty()) ++state.stopped[evaluations[k].stopped];
    }
    const Leaders leaders = state.archive.leaders();
    state.milestones.push_back({spent, mean_score(leaders.front()->runs), std::ssize(leaders)});
    passed(state);
  }
  return state;
}

}  // namespace sublis::experiments
