#include "search/archive.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sublis::experiments {
namespace {

const char* lis_class(std::optional<double> lis) {
  if (!lis) return "unknown";
  if (*lis < 0.15) return "below 0.15 n";
  if (*lis < 0.3) return "0.15 n to 0.3 n";
  return *lis < 0.6 ? "0.3 n to 0.6 n" : "above 0.6 n";
}

}  // namespace

double Candidate::merit() const {
  const auto count = static_cast<double>(runs.size());
  return mean_score(runs) * count / (count + 0.15) * (1 - 0.004 * size_of(sketch));
}

std::string kind_of(const Sketch& sketch, std::optional<double> lis) {
  return fmt::format("{}; depth {}; LIS {}", ingredients_of(sketch), depth_of(sketch),
                     lis_class(lis));
}

void Archive::add(const Sketch& sketch, const Evaluation& evaluation) {
  constexpr std::size_t kept = 3;  // The runners-up step in if the leader was only lucky.
  std::vector<Candidate>& peers = by_kind_[kind_of(sketch, evaluation.lis)];
  const std::vector<std::string> outline = outline_of(sketch);
  auto same = std::ranges::find(peers, outline, [](const auto& c) { return outline_of(c.sketch); });
  if (same == peers.end()) same = peers.insert(same, Candidate{sketch});
  same->runs.push_back(evaluation);
  std::ranges::stable_sort(peers, std::greater(), &Candidate::merit);
  if (peers.size() > kept) peers.pop_back();
}

std::vector<const Candidate*> Archive::leaders() const {
  std::vector<const Candidate*> best;
  best.reserve(by_kind_.size());
  for (const auto& [kind, peers] : by_kind_) best.push_back(&peers.front());
  std::ranges::stable_sort(best, std::greater(), &Candidate::merit);
  return best;
}

}  // namespace sublis::experiments
