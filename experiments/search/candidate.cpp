#include "search/candidate.hpp"

#include <fmt/format.h>

#include <cmath>

namespace sublis::experiments {
namespace {

const char* lis_class(std::optional<double> lis) {
  if (!lis) return "unknown";
  if (*lis < 0.15) return "below 0.15 n";
  if (*lis < 0.3) return "0.15 n to 0.3 n";
  return *lis < 0.6 ? "0.3 n to 0.6 n" : "above 0.6 n";
}

double size_discount(const Sketch& sketch) { return 1 - 0.006 * size_of(sketch); }

}  // namespace

double Candidate::promise() const { return mean_score(runs) * size_discount(sketch); }

double Candidate::merit() const {
  // The mean less most of its standard error, as if one further run had scored 0.
  std::vector<Evaluation> doubted = runs;
  doubted.emplace_back();
  const double doubt = 0.75 * score_spread(doubted) / std::sqrt(static_cast<double>(runs.size()));
  return (mean_score(doubted) - doubt) * size_discount(sketch);
}

std::string kind_of(const Sketch& sketch, std::optional<double> lis) {
  return fmt::format("{}; depth {}; LIS {}", ingredients_of(sketch), depth_of(sketch),
                     lis_class(lis));
}

}  // namespace sublis::experiments
