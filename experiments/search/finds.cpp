#include "search/finds.hpp"

#include <algorithm>
#include <set>

#include "search/shrink.hpp"

namespace sublis::experiments {
namespace {

/// A leader is often only lucky, so more than are wanted run on new seeds. The better half goes on
/// to twice as many, until the wanted ones are left.
std::vector<Candidate> selected(Evaluator& evaluator, std::vector<Candidate> best,
                                std::size_t wanted) {
  std::ranges::stable_sort(best, std::greater(), &Candidate::merit);
  best.resize(std::min(best.size(), 2 * wanted + 6));
  constexpr int most_seeds = 32;
  for (int seeds = 8;; seeds *= 2) {
    for (Candidate& candidate : best) {
      candidate.runs = evaluator.evaluate(evaluator.trials(candidate.sketch, Stage::select, seeds));
    }
    std::ranges::stable_sort(best, std::greater(), &Candidate::promise);
    const std::size_t kept = seeds < most_seeds ? std::max(wanted, best.size() / 2) : wanted;
    best.resize(std::min(best.size(), kept));
    if (best.size() <= wanted) return best;
  }
}

Find confirmed(Evaluator& evaluator, const Sketch& sketch, int size_before) {
  std::vector<Evaluation> runs =
      evaluator.evaluate(evaluator.trials(sketch, Stage::confirm, confirming_seeds));
  return {sketch, kind_of(sketch, runs.front().lis), size_before, std::move(runs)};
}

}  // namespace

std::vector<Find> confirmed_finds(Evaluator& evaluator, const Exploration& exploration,
                                  const std::function<void(int, int)>& starting) {
  const auto wanted = static_cast<std::size_t>(evaluator.quest().finds);
  const std::vector<Candidate> best = selected(evaluator, exploration.archive.leaders(), wanted);
  std::vector<Find> finds;
  double known = 0;
  for (const Candidate& start : selected(evaluator, exploration.starts, 1)) {
    known = mean_score(start.runs);
    finds.push_back(confirmed(evaluator, start.sketch, size_of(start.sketch)));
  }
  int number = 0;
  for (const Candidate& candidate : best) {
    starting(++number, static_cast<int>(best.size()));
    finds.push_back(
        confirmed(evaluator, shrunk(evaluator, candidate, known), size_of(candidate.sketch)));
  }
  std::ranges::stable_sort(finds, std::greater(), &Find::score);
  std::set<std::string> kinds;
  std::vector<Find> distinct;
  for (Find& find : finds) {
    if (distinct.size() < wanted && kinds.insert(find.kind).second)
      distinct.push_back(std::move(find));
  }
  return distinct;
}

}  // namespace sublis::experiments
