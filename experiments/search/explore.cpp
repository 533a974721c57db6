#include "search/explore.hpp"

#include "search/draw.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t generation_size = 48;
constexpr std::size_t most_retried = 14;  // In one generation.
constexpr std::int64_t first_draws = 4 * generation_size;
constexpr double newcomer_share = 0.3;

/// Never 0, so that there are parents even while nothing scores.
double favour(const Candidate& parent) { return std::pow(std::max(parent.merit(), 1e-9), 3); }

Sketch newcomer(Dice& dice, const Quest& quest) {
  for (;;) {
    Sketch sketch = draw_sketch(dice, quest.n, static_cast<int>(dice.between(0, 5)));
    sketch.length = quest.n;
    if (!objection(quest, sketch)) return sketch;
  }
}

Sketch variation(Dice& dice, const Quest& quest, const std::vector<Candidate>& parents) {
  for (;;) {
    const Sketch& parent = dice.weighted(parents, favour).sketch;
    Sketch child = parent;
    do {
      child = mutated(dice, std::move(child), dice.weighted(parents, favour).sketch);
    } while (dice.chance(0.4));
    if (outline_of(child) != outline_of(parent) && !objection(quest, child)) return child;
  }
}

/// The next starts, while there are any. Else the most promising candidates again, and new ones.
std::vector<Sketch> next_generation(const Evaluator& evaluator, const Archive& archive,
                                    std::int64_t spent) {
  const Quest& quest = evaluator.quest();
  std::vector<Sketch> next;
  for (auto k = static_cast<std::size_t>(spent);
       k < quest.starts.size() && next.size() < generation_size; ++k) {
    next.push_back(quest.starts[k].sketch);
  }
  if (!next.empty()) return next;

  next.resize(generation_size);
  const std::vector<Candidate> untried = archive.untried();
  const std::size_t retried = std::min(most_retried, untried.size());
  for (std::size_t k = 0; k < retried; ++k) next[k] = untried[k].sketch;

  const bool climbs = quest.strategy == "climb" && (spent >= first_draws || !quest.starts.empty());
  const std::vector<Candidate> parents = archive.leaders();
  const detail::Random random(evaluator.seed(Stage::explore, -1));
  detail::in_parallel(evaluator.jobs(), generation_size - retried, [&](std::size_t k) {
    Dice dice(random.fork(spent, k));
    const bool varied = climbs && !dice.chance(newcomer_share);
    next[retried + k] = varied ? variation(dice, quest, parents) : newcomer(dice, quest);
  });
  return next;
}

}  // namespace

Exploration explore(Evaluator& evaluator, const std::function<void(const Exploration&)>& passed) {
  const std::int64_t budget = evaluator.quest().evaluations;
  Exploration state;
  for (std::int64_t spent = 0; spent < budget;) {
    const std::vector<Sketch> next = next_generation(evaluator, state.archive, spent);
    std::vector<Trial> trials;
    for (const Sketch& one : next) {
      if (spent < budget) trials.push_back({&one, evaluator.seed(Stage::explore, spent++)});
    }
    const std::vector<Evaluation> evaluations = evaluator.evaluate(trials);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      state.archive.add(next[k], evaluations[k]);
      if (state.starts.size() < evaluator.quest().starts.size())
        state.starts.push_back({next[k], {evaluations[k]}});
      state.most_queries = std::max(state.most_queries, evaluations[k].queries);
      if (!evaluations[k].stopped.empty()) ++state.stopped[evaluations[k].stopped];
    }
    const std::vector<Candidate> leaders = state.archive.leaders();
    state.milestones.push_back({spent, mean_score(leaders.front().runs), std::ssize(leaders)});
    passed(state);
  }
  return state;
}

}  // namespace sublis::experiments
