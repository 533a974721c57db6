#include "search/archive.hpp"

#include <algorithm>
#include <cmath>

namespace sublis::experiments {
namespace {

constexpr std::size_t most_climbs = 400;
constexpr std::size_t most_peers = 4;  // The runners-up step in if the leader was only lucky.
constexpr double patience = 120;       // So many runs without a rise halve the appeal of a climb.

/// Never 0, so that there are parents even while nothing scores.
double favour(double merit) { return std::pow(std::max(merit, 1e-9), 3); }

/// Six runs will do if they agree, and twelve in any case.
bool well_tried(const Candidate& candidate) {
  return candidate.runs.size() >= 12 || candidate.merit() > 0.72 * candidate.promise();
}

void add_among(std::vector<Candidate>& peers, const Candidate& candidate,
               const Evaluation& evaluation) {
  const std::vector<std::string> outline = outline_of(candidate.sketch);
  auto same = std::ranges::find(peers, outline, [](const auto& c) { return outline_of(c.sketch); });
  if (same == peers.end()) same = peers.insert(same, candidate);
  same->runs.push_back(evaluation);
  std::ranges::stable_sort(peers, std::greater(), &Candidate::merit);
  if (peers.size() <= most_peers) return;
  peers.erase(std::ranges::min_element(peers.begin() + 1, peers.end(), {}, &Candidate::promise));
}

}  // namespace

double Archive::Climb::appeal(double value) const {
  return value / (1 + static_cast<double>(stalled) / patience);
}

void Archive::add(const Sketch& sketch, std::int64_t climb, const Evaluation& evaluation) {
  Climb& own = climbs_[climb];
  add_among(own.by_kind[kind_of(sketch, evaluation.lis)], {sketch, {}, climb}, evaluation);
  own.merit = 0;
  for (const auto& [kind, peers] : own.by_kind) own.merit = std::max(own.merit, peers[0].merit());
  ++own.stalled;
  if (own.merit > 1.1 * own.record) {
    own.record = own.merit;
    own.stalled = 0;
  }
  if (climbs_.size() <= most_climbs) return;
  climbs_.erase(
      std::ranges::min_element(climbs_, {}, [](const auto& c) { return c.second.merit; }));
}

Candidates Archive::leaders() const {
  std::map<std::string, const Candidate*> by_kind;
  for (const auto& [name, climb] : climbs_) {
    for (const auto& [kind, peers] : climb.by_kind) {
      const Candidate*& leader = by_kind[kind];
      if (leader == nullptr || peers[0].merit() > leader->merit()) leader = peers.data();
    }
  }
  Candidates best;
  best.reserve(by_kind.size());
  for (const auto& [kind, leader] : by_kind) best.push_back(leader);
  std::ranges::stable_sort(best, std::greater(), &Candidate::merit);
  return best;
}

std::vector<Parent> Archive::parents() const {
  std::vector<Parent> all;
  for (const auto& [name, climb] : climbs_) {
    double total = 0;
    for (const auto& [kind, peers] : climb.by_kind) total += favour(peers[0].merit());
    const double scale = favour(climb.appeal(climb.merit)) / total;
    for (const auto& [kind, peers] : climb.by_kind) {
      all.push_back({peers.data(), scale * favour(peers[0].merit())});
    }
  }
  return all;
}

Candidates Archive::contenders() const {
  double bar = 0;
  for (const auto& [name, climb] : climbs_) bar = std::max(bar, 0.9 * climb.appeal(climb.merit));
  const auto appeal = [&](const Candidate* c) { return climbs_.at(c->climb).appeal(c->promise()); };
  Candidates found;
  for (const auto& [name, climb] : climbs_) {
    for (const auto& [kind, peers] : climb.by_kind) {
      for (const Candidate& peer : peers) {
        const bool may_lead = peer.promise() > std::max(peers[0].merit(), 0.9 * climb.merit);
        if (may_lead && !well_tried(peer) && appeal(&peer) > bar) found.push_back(&peer);
      }
    }
  }
  std::ranges::stable_sort(found, std::greater(), appeal);
  return found;
}

}  // namespace sublis::experiments
