#include "procedures/practical/walks/good_share.hpp"

#include "procedures/narrow_box.hpp"
#include "procedures/paper/classify.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

double good_share(Worker& worker, Node& root, Index index) {
  ++worker.tally[root.level].classify_calls;
  if (const std::optional<int> good = base_case(worker, root)) return *good;
  const Critical critical = critical_box(worker, root, index);
  if (critical.narrow != nullptr) {
    return static_cast<double>(narrow_lis(worker, *critical.narrow)) /
           static_cast<double>(critical.narrow->box.width());
  }
  return critical.box != nullptr ? good_share(worker, *critical.box, index) : 0;
}

double score_by_leaf(Worker& worker, Node& root, Index k, Index count, Random random) {
  return static_cast<double>(root.box.width()) *
         good_share(worker, root, spread_index(root.box, k, count, random));
}

}  // namespace sublis::detail
