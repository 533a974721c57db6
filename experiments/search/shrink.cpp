#include "search/shrink.hpp"

#include <algorithm>
#include <set>

namespace sublis::experiments {
namespace {

constexpr int shrink_seeds = 4;

/// Each candidate first gets one run, which rules most out. So many do at a time.
constexpr std::size_t screened_together = 4;

double score_while_shrinking(Evaluator& evaluator, const Sketch& sketch) {
  return mean_score(evaluator.evaluate(evaluator.trials(sketch, Stage::shrink, shrink_seeds)));
}

std::optional<Sketch> first_to_reach(Evaluator& evaluator, std::span<const Sketch> candidates,
                                     double target) {
  while (!candidates.empty()) {
    const auto batch = candidates.first(std::min(screened_together, candidates.size()));
    candidates = candidates.subspan(batch.size());
    std::vector<Trial> trials;
    for (const Sketch& sketch : batch)
      trials.push_back({&sketch, evaluator.seed(Stage::shrink, 0)});
    const std::vector<Evaluation> screened = evaluator.evaluate(trials);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      if (screened[k].score < target / 2) continue;
      if (score_while_shrinking(evaluator, batch[k]) >= target) return batch[k];
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Sketch> simpler_sketches(const Sketch& sketch, Index n) {
  std::vector<Sketch> simpler;
  std::set<std::vector<std::string>> seen = {outline_of(sketch)};
  Sketch original = sketch;
  const std::vector<Spot> spots = spots_of(original, n);
  for (std::size_t at = 0; at < spots.size(); ++at) {
    const auto offer = [&](Sketch other) {
      Sketch copy = sketch;
      replace(*spots_of(copy, n)[at].sketch, std::move(other));
      if (seen.insert(outline_of(copy)).second) simpler.push_back(std::move(copy));
    };
    const Sketch& own = *spots[at].sketch;
    offer({"sorted"});
    for (std::size_t k = 0; k < own.parts.size(); ++k) {
      offer(own.parts[k]);
      const std::size_t fewest = own.generator == "mosaic" ? 1 : 2;
      if (!has_numbered_parts(own) || own.parts.size() <= fewest) continue;
      Sketch without = own;
      without.parts.erase(without.parts.begin() + static_cast<std::ptrdiff_t>(k));
      offer(std::move(without));
    }
  }
  std::ranges::stable_sort(simpler, {}, size_of);
  return simpler;
}

Sketch shrunk(Evaluator& evaluator, Sketch sketch) {
  const double target = kept_score * score_while_shrinking(evaluator, sketch);
  for (;;) {
    std::vector<Sketch> candidates = simpler_sketches(sketch, evaluator.quest().n);
    std::erase_if(candidates, [&](const Sketch& other) { return !evaluator.admits(other); });
    std::optional<Sketch> simpler = first_to_reach(evaluator, candidates, target);
    if (!simpler) return sketch;
    sketch = std::move(*simpler);
  }
}

}  // namespace sublis::experiments
