#include "search/shrink.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace sublis::experiments {
namespace {

/// What a simpler sketch must score, and how far one of its runs may be expected to fall short.
struct Target {
  double score = 0;
  double spread = 0;
};

/// Doubles the runs until their mean is plainly below or above the target. It takes eight to be
/// above, since an array that fails on one seed in five may well fail on three of the first four.
bool reaches(Evaluator& evaluator, const Sketch& sketch, const Target& target) {
  for (int seeds = 1;; seeds *= 2) {
    const auto runs = evaluator.evaluate(evaluator.trials(sketch, Stage::shrink, seeds));
    const double lead = (mean_score(runs) - target.score) * std::sqrt(seeds);
    if (lead < -target.spread) return false;
    if (seeds == 32) return lead >= 0;
    if (seeds >= 8 && lead >= 1.5 * score_spread(runs)) return true;
  }
}

std::optional<Sketch> first_to_reach(Evaluator& evaluator, std::span<const Sketch> sketches,
                                     const Target& target) {
  constexpr std::size_t screened_together = 4;
  while (!sketches.empty()) {
    const auto batch = sketches.first(std::min(screened_together, sketches.size()));
    sketches = sketches.subspan(batch.size());
    // The first run rules most out, so these are made ahead, on all threads.
    std::vector<Trial> trials;
    for (const Sketch& sketch : batch)
      trials.push_back({&sketch, evaluator.seed(Stage::shrink, 0)});
    evaluator.evaluate(trials);
    for (const Sketch& sketch : batch) {
      if (reaches(evaluator, sketch, target)) return sketch;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Sketch> simpler_sketches(const Sketch& sketch) {
  std::vector<Sketch> simpler;
  std::set<std::vector<std::string>> seen = {outline_of(sketch)};
  Sketch original = sketch;
  const std::vector<Spot> spots = spots_of(original);
  for (std::size_t at = 0; at < spots.size(); ++at) {
    const auto offer = [&](Sketch other) {
      Sketch copy = sketch;
      replace(*spots_of(copy)[at].sketch, std::move(other));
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

Sketch shrunk(Evaluator& evaluator, const Candidate& candidate, double known) {
  const double mean = mean_score(candidate.runs);
  const double base = mean > known ? known : 0;
  const Target target{base + kept_score * (mean - base),
                      std::max(score_spread(candidate.runs), 0.4 * mean)};
  Sketch sketch = candidate.sketch;
  for (;;) {
    std::vector<Sketch> candidates = simpler_sketches(sketch);
    std::erase_if(candidates, [&](const Sketch& other) {
      return objection(evaluator.quest(), other).has_value();
    });
    std::optional<Sketch> simpler = first_to_reach(evaluator, candidates, target);
    if (!simpler) return sketch;
    sketch = std::move(*simpler);
  }
}

}  // namespace sublis::experiments
