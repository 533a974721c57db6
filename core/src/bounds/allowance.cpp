#include "bounds/allowance.hpp"

#include <algorithm>
#include <cmath>

namespace sublis::detail {

bool Allowance::attempt(double share, const std::function<void()>& work) {
  return within_reads(budget_, std::floor(share * left()), work);
}

bool Allowance::draw(Source& source, Index count, double share) {
  return attempt(share, [&] {
    const std::int64_t before = budget_.queries();
    const std::vector<double> batch = source.draw(count);
    source.note(batch, static_cast<double>(budget_.queries() - before));
  });
}

void Allowance::spend_on(Source& source, double most) {
  constexpr double most_growth = 4;  // A few terms say little of what the next will cost.
  if (source.size() == 0 && !draw(source, 1)) return;
  for (double planned = left(); planned > 0 && source.size() < most;) {
    const double count = std::min({std::ceil(planned / 2 / source.reads_a_term()),
                                   most_growth * source.size(), most - source.size()});
    if (!draw(source, static_cast<Index>(count))) return;
    // Terms whose reads are all remembered must come to an end too.
    planned = std::min(left(), planned - count * Source::least_reads_a_term);
  }
}

}  // namespace sublis::detail
