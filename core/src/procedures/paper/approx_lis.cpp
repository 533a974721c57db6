#include "procedures/paper/approx_lis.hpp"

#include <algorithm>

#include "procedures/paper/classify.hpp"
#include "procedures/practical/good_share.hpp"
#include "procedures/practical/weighted_walk.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

LisSample::LisSample(const Tuning& tuning, Node& root, Index wanted, Random random)
    : root_(root),
      scoring_(tuning.scoring),
      size_(std::min(wanted, root.box.width())),
      random_(random) {
  // A sample of every index leaves no error, which weights would bring back.
  if (size_ == root.box.width() && scoring_ == Scoring::weighted) scoring_ = Scoring::leaf;
}

double LisSample::score(Worker& worker, Index k) const {
  const Box& box = root_.box;
  const auto width = static_cast<double>(box.width());
  const auto size = static_cast<double>(size_);
  if (scoring_ == Scoring::index) {
    const Index index = UniformIndices(box.begin, box.end, size, random_)[k];
    return classify(worker, root_, index) ? width : 0;
  }
  if (scoring_ == Scoring::leaf) {
    return width * good_share(worker, root_, spread_index(box, k, size_, random_));
  }
  return stratified_walk(worker, root_, k, size_, random_);
}

double approx_lis(Worker& worker, const Box& box, int level) {
  ++worker.tally[level].approx_lis_calls;
  // Most grid boxes are never entered again, so their trees are not kept. One that is chosen grows
  // the same tree anew.
  const Arena::Scope scope(worker.tree);
  Node root = Node::root(box, level);
  if (const std::optional<int> good = base_case(worker, root)) return *good;
  const LisSample sample(worker.tuning, root, worker.tuning.inner_samples,
                         worker.stream(Procedure::approx_lis, box, level));
  double sum = 0;
  for (Index k = 0; k < sample.size(); ++k) sum += sample.score(worker, k);
  return sum / static_cast<double>(sample.size());
}

double evaluate_grid_box(Worker& worker, const Box& box, int level) {
  // A grid can have a great many boxes that take no read, and so never meet the budget.
  if (++worker.tally[level].grid_boxes_evaluated % 1024 == 0) worker.array.budget().check_time();
  return approx_lis(worker, box, level - 1);
}

}  // namespace sublis::detail
