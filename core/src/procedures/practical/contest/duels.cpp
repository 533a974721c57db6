#include "procedures/practical/contest/duels.hpp"

#include <algorithm>

namespace sublis::detail {
namespace {

Index point_or(Chain chain, std::size_t link, Index none) {
  return link < chain.size() ? chain[link] : none;
}

}  // namespace

Duel Duels::next() {
  Place end;
  if (shared_after(end)) {
    while (shared_after(end)) end = {end.held + 1, end.challenging + 1};
  } else {
    const Index limit = points_.indices[first_after(end)] + pool_width_;
    end = next_change(end);
    while (first_after(end) < points_.size()) {
      const Place further = next_change(end);
      const Index last =
          std::max(further.held > 0 ? holder_[further.held - 1] : 0,
                   further.challenging > 0 ? challenger_[further.challenging - 1] : 0);
      if (points_.indices[last] > limit) break;
      end = further;
    }
  }
  const Duel duel{holder_.first(end.held), challenger_.first(end.challenging)};
  holder_ = holder_.subspan(end.held);
  challenger_ = challenger_.subspan(end.challenging);
  return duel;
}

Index Duels::first_after(Place place) const {
  return std::min(point_or(holder_, place.held, points_.size()),
                  point_or(challenger_, place.challenging, points_.size()));
}

Duels::Place Duels::next_change(Place from) const {
  const Index none = points_.size();
  Value highest = std::numeric_limits<Value>::min();
  const auto clears = [&](Index k) { return k == none || points_.values[k] >= highest; };
  Place place = from;
  do {
    const Index position = first_after(place);
    highest = std::max(highest, points_.values[position]);
    place.held += point_or(holder_, place.held, none) == position ? 1 : 0;
    place.challenging += point_or(challenger_, place.challenging, none) == position ? 1 : 0;
  } while (!clears(point_or(holder_, place.held, none)) ||
           !clears(point_or(challenger_, place.challenging, none)));
  return place;
}

bool Duels::shared_after(Place place) const {
  return point_or(holder_, place.held, -1) == point_or(challenger_, place.challenging, -2);
}

}  // namespace sublis::detail
