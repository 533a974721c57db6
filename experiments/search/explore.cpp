#include "search/explore.hpp"

#include "search/draw.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t generation_size = 48;
constexpr std::int64_t random_start = 4 * generation_size;
constexpr double newcomer_share = 0.3;
constexpr std::size_t most_retried = 14;  // In one generation.

/// The candidates that a generation varies. With none, it is drawn at random.
struct Stock {
  std::vector<Parent> parents;
  Candidates contenders;

  /// Now and then a contender, since a failure that is rare in it may be common in its child.
  const Candidate& pick(Dice& dice) const {
    if (!contenders.empty() && dice.chance(0.15)) return *dice.one_of(contenders);
    return *dice.weighted(parents, &Parent::weight).candidate;
  }
};

/// A candidate that the evaluator admits: a variation of one in the `stock`, or a random one that
/// starts the climb named `number`.
Candidate propose(Dice dice, const Evaluator& evaluator, const Stock& stock, std::int64_t number) {
  const Index n = evaluator.quest().n;
  const bool anew = stock.parents.empty() || dice.chance(newcomer_share);
  for (;;) {
    if (anew) {
      Sketch sketch = draw_sketch(dice, n, static_cast<int>(dice.between(0, 5)));
      if (evaluator.admits(sketch)) return {std::move(sketch), {}, number};
      continue;
    }
    const Candidate& parent = stock.pick(dice);
    Sketch child = parent.sketch;
    do {
      child = mutated(dice, std::move(child), stock.pick(dice).sketch, n);
    } while (dice.chance(0.4));
    if (outline_of(child) != outline_of(parent.sketch) && evaluator.admits(child)) {
      return {std::move(child), {}, parent.climb};
    }
  }
}

/// The contenders once more, and then new candidates.
std::vector<Candidate> next_generation(const Evaluator& evaluator, const Archive& archive,
                                       std::int64_t spent) {
  Candidates contenders = archive.contenders();
  const std::size_t retried = std::min(most_retried, contenders.size());
  contenders.resize(retried);
  std::vector<Candidate> next(generation_size);
  std::ranges::transform(contenders, next.begin(), [](const Candidate* c) { return *c; });

  const bool climbs = evaluator.quest().strategy == "climb" && spent >= random_start;
  const Stock stock = climbs ? Stock{archive.parents(), contenders} : Stock{};
  const detail::Random random(evaluator.seed(Stage::explore, -1));
  detail::in_parallel(evaluator.jobs(), generation_size - retried, [&](std::size_t k) {
    const std::int64_t number = spent + static_cast<std::int64_t>(k);
    next[retried + k] = propose(Dice(random.fork(spent, k)), evaluator, stock, number);
  });
  return next;
}

}  // namespace

Exploration explore(Evaluator& evaluator, const std::function<void(const Exploration&)>& passed) {
  const std::int64_t budget = evaluator.quest().evaluations;
  Exploration state;
  for (std::int64_t spent = 0; spent < budget;) {
    const std::vector<Candidate> next = next_generation(evaluator, state.archive, spent);
    std::vector<Trial> trials;
    for (const Candidate& one : next) {
      if (spent < budget) trials.push_back({&one.sketch, evaluator.seed(Stage::explore, spent++)});
    }
    const std::vector<Evaluation> evaluations = evaluator.evaluate(trials);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      state.archive.add(next[k].sketch, next[k].climb, evaluations[k]);
      state.most_queries = std::max(state.most_queries, evaluations[k].queries);
      if (!evaluations[k].stopped.empty()) ++state.stopped[evaluations[k].stopped];
    }
    const Candidates leaders = state.archive.leaders();
    state.milestones.push_back({spent, mean_score(leaders.front()->runs), std::ssize(leaders)});
    passed(state);
  }
  return state;
}

}  // namespace sublis::experiments
