#include "procedures/practical/contest/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "procedures/paper/approx_lis.hpp"
#include "procedures/practical/contest/care.hpp"
#include "procedures/practical/contest/constants.hpp"
#include "procedures/practical/contest/steps.hpp"
#include "procedures/practical/lines/chain_check.hpp"

namespace sublis::detail {

Evidence::Evidence(Worker& worker, const GridSample& sample, std::span<const Index> by_value,
                   int level)
    : worker_(worker),
      prober_(worker.with(probe_effort(worker))),
      sample_(sample),
      level_(level),
      random_(worker.stream(Procedure::contest, sample.box, level)),
      ranks_(worker.scratch.array<Index>(sample.points.size())),
      probed_(worker.scratch.filled(sample.points.size(), -1.0)),
      belief_(worker.scratch.filled(sample.points.size(), even_odds)),
      worth_(worker.scratch.filled(sample.points.size(), even_odds)),
      settled_(worker.scratch.filled(sample.points.size(), false)) {
  for (Index rank = 0; rank < std::ssize(by_value); ++rank) ranks_[by_value[rank]] = rank;
}

std::optional<Index> Evidence::least_probed(Chain chain) {
  const Index size = std::ssize(chain);
  Chain gap;
  for (Index first = 0, end = 0; first < size; first = end + 1) {
    for (end = first; end < size && probed_[chain[end]] < 0;) ++end;
    if (end - first > std::ssize(gap)) gap = chain.subspan(first, end - first);
  }
  if (gap.empty()) return std::nullopt;
  const double place = probe_margin + probe_range * random_.unit(draws_++);
  return gap[static_cast<std::size_t>(place * static_cast<double>(gap.size()))];
}

bool Evidence::probe(Chain chain, Chain part, double widest) {
  const Index links = std::ssize(chain) - 1;
  const std::optional<Index> middle = links > 0 ? least_probed(part) : std::nullopt;
  if (!middle) return false;
  const Steps along(sample_, ranks_, chain);
  const auto [first, end] = along.around(std::ranges::lower_bound(chain, *middle) - chain.begin(),
                                         worker_.tuning.grid_piece, widest * sample_.spacing);
  const Box box = Box::between(corner_after(sample_.points[chain[first]]),
                               corner_after(sample_.points[chain[end]]));
  const double density = evaluate_grid_box(prober_, box, level_) / static_cast<double>(box.width());
  double steps = 0;
  double sum = 0;
  for (Index link = std::max<Index>(0, first - steps_around);
       link < std::min(links, end + steps_around); ++link) {
    if (along.jumps_across(link) && link != first) continue;
    steps += 1;
    sum += static_cast<double>(along.width(link));
  }
  probed_[*middle] = density * sum / steps / sample_.spacing;
  return true;
}

bool Evidence::check(Chain chain, Chain part, double tolerated) {
  const Index count = spots_for(worker_.tuning, static_cast<double>(part.size()), tolerated);
  const std::optional<double> worth =
      check_chain(worker_, sample_, chain, part, count, random_.fork(draws_++));
  if (!worth) return false;
  for (Index k = 0; k < count; ++k) {
    double& probed = probed_[part[(2 * k + 1) * std::ssize(part) / (2 * count)]];
    if (probed < 0) probed = *worth;
  }
  return true;
}

template <class Visit>
void Evidence::for_each_probe(Chain chain, Visit visit) const {
  Index first = 0;
  Index last = -1;
  for (Index link = 0; link < std::ssize(chain); ++link) {
    if (probed_[chain[link]] < 0) continue;
    if (last >= 0) {
      const Index end = (last + link + 1) / 2;
      visit(std::exchange(first, end), end, probed_[chain[last]]);
    }
    last = link;
  }
  if (last >= 0) visit(first, std::ssize(chain), probed_[chain[last]]);
}

Appraisal Evidence::appraise(Chain chain) const {
  if (chain.empty()) return {};
  const auto size = static_cast<double>(chain.size());
  Appraisal result;
  double squares = 0;
  for_each_probe(chain, [&](Index first, Index end, double value) {
    result.seen += static_cast<double>(end - first) * value;
    squares += static_cast<double>(end - first) * value * value;
    ++result.probes;
  });
  double believed = 0;
  for (const Index position : chain) believed += belief_[position];
  const auto probes = static_cast<double>(result.probes);
  result.mass = (probes * result.seen + belief_weight * believed) / (probes + belief_weight);
  // Even odds would favour the longer of two chains, though its probes show it to be the worse.
  result.guess = settled_[chain.front()] || result.probes == 0 ? result.mass : result.seen;
  // However well the probes agree, the next may differ: one more deviation is counted in.
  result.spread = std::max(0.0, squares / size - result.seen * result.seen / (size * size));
  const double variance = (probes * result.spread + even_odds * even_odds) / (probes + 1);
  result.variance = size * size * variance / (probes + 1);
  return result;
}

void Evidence::settle(Chain chain) {
  if (chain.empty()) return;
  const bool was_probed = weigh(chain);
  // A chain may join unrelated lines. The probes of one say nothing of another that is long.
  const double long_strand = sample_.strata() / long_strands;
  const Steps steps(sample_, ranks_, chain);
  for (Chain rest = chain; !rest.empty();) {
    const Chain strand = steps.strand_from(std::ssize(chain) - std::ssize(rest));
    rest = rest.subspan(strand.size());
    bool overlooked = false;
    if (was_probed && static_cast<double>(strand.size()) > long_strand) {
      overlooked = std::ranges::all_of(strand, [&](Index k) { return probed_[k] < 0; });
      if (!overlooked) weigh(strand);
    }
    for (const Index position : strand) {
      if (overlooked && !settled_[position]) belief_[position] = even_odds;
      settled_[position] |= !overlooked;
    }
  }
}

bool Evidence::weigh(Chain chain) {
  const Appraisal whole = appraise(chain);
  const double mean =
      (whole.probes > 0 ? whole.seen : whole.mass) / static_cast<double>(chain.size());
  // Probes that differ as much from their neighbours as from the mean show noise, and no pattern.
  double from_mean = 0;
  double from_neighbour = 0;
  std::optional<double> last;
  for_each_probe(chain, [&](Index, Index, double value) {
    from_mean += (value - mean) * (value - mean);
    from_neighbour += (value - last.value_or(value)) * (value - last.value_or(value)) / 2;
    last = value;
  });
  const double pattern = from_mean > 0 ? std::clamp(1 - from_neighbour / from_mean, 0.0, 1.0) : 0;
  for (const Index position : chain) belief_[position] = worth_[position] = mean;
  for_each_probe(chain, [&](Index first, Index end, double value) {
    for (Index link = first; link < end; ++link)
      worth_[chain[link]] += std::sqrt(pattern) * (value - mean);
  });
  return whole.probes > 0;
}

}  // namespace sublis::detail
