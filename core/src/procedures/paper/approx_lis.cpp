#include "procedures/paper/approx_lis.hpp"

#include <algorithm>

#include "procedures/paper/classify.hpp"
#include "procedures/paper/hooks.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

double score_by_index(Worker& worker, Node& root, Index k, Index count, Random random) {
  const Box& box = root.box;
  const Index index = UniformIndices(box.begin, box.end, static_cast<double>(count), random)[k];
  return classify(worker, root, index) ? static_cast<double>(box.width()) : 0;
}

double approx_lis(Worker& worker, const Box& box, int level) {
  ++worker.tally[level].approx_lis_calls;
  // Most grid boxes are never entered again, so their trees are not kept. One that is chosen grows
  // the same tree anew.
  const Arena::Scope scope(worker.tree);
  Node root = Node::root(box, level);
  if (const std::optional<int> good = base_case(worker, root)) return *good;
  const Index count = std::min(worker.tuning.inner_samples, box.width());
  const Random random = worker.stream(Procedure::approx_lis, box, level);
  double sum = 0;
  for (Index k = 0; k < count; ++k) sum += worker.hooks.score(worker, root, k, count, random);
  return sum / static_cast<double>(count);
}

double evaluate_grid_box(Worker& worker, const Box& box, int level) {
  // A grid can have a great many boxes that take no read, and so never meet the budget.
  if (++worker.tally[level].grid_boxes_evaluated % 1024 == 0) worker.array.budget().check_time();
  return approx_lis(worker, box, level - 1);
}

}  // namespace sublis::detail
