#include "search/archive.hpp"

#include <algorithm>

namespace sublis::experiments {
namespace {

constexpr std::size_t most_peers = 4;  // The runners-up step in if the leader was only lucky.
constexpr std::size_t enough_runs = 6;

}  // namespace

void Archive::add(const Sketch& sketch, const Evaluation& evaluation) {
  std::vector<Candidate>& peers = by_kind_[kind_of(sketch, evaluation.lis)];
  auto same =
      std::ranges::find(peers, id_of(sketch), [](const auto& c) { return id_of(c.sketch); });
  if (same == peers.end()) same = peers.insert(same, {sketch});
  same->runs.push_back(evaluation);
  std::ranges::stable_sort(peers, std::greater(), &Candidate::merit);
  if (peers.size() <= most_peers) return;
  peers.erase(std::ranges::min_element(peers.begin() + 1, peers.end(), {}, &Candidate::promise));
}

std::vector<Candidate> Archive::leaders() const {
  std::vector<Candidate> best;
  best.reserve(by_kind_.size());
  for (const auto& [kind, peers] : by_kind_) best.push_back(peers.front());
  std::ranges::stable_sort(best, std::greater(), &Candidate::merit);
  return best;
}

std::vector<Candidate> Archive::untried() const {
  std::vector<Candidate> found;
  for (const auto& [kind, peers] : by_kind_) {
    std::ranges::copy_if(peers, std::back_inserter(found),
                         [](const Candidate& peer) { return peer.runs.size() < enough_runs; });
  }
  std::ranges::stable_sort(found, std::greater(), &Candidate::promise);
  return found;
}

}  // namespace sublis::experiments
