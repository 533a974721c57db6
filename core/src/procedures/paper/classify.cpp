#include "procedures/paper/classify.hpp"

#include "procedures/narrow_box.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/paper/terminal_box.hpp"

namespace sublis::detail {
namespace {

bool holds_point_at(Worker& worker, const Node& root, Index index) {
  ++worker.tally[root.level].queries.classify;
  return root.box.holds(worker.array.at(index));
}

}  // namespace

Critical critical_box(Worker& worker, Node& root, Index index) {
  Node& terminal = terminal_box(worker, root, index);
  if (solved_by_patience(worker.tuning, terminal)) return {.narrow = &terminal};
  return {.box = chain_box_over(worker, terminal, index)};
}

bool classify(Worker& worker, Node& root, Index index) {
  ++worker.tally[root.level].classify_calls;
  if (!holds_point_at(worker, root, index)) return false;
  if (root.box.width() == 1) return true;
  if (worker.tuning.gives_up(root.level)) return false;
  const Critical critical = critical_box(worker, root, index);
  if (critical.narrow != nullptr) return on_narrow_lis(worker, *critical.narrow, index);
  return critical.box != nullptr && classify(worker, *critical.box, index);
}

std::optional<int> base_case(Worker& worker, const Node& root) {
  if (root.box.width() == 1) return holds_point_at(worker, root, root.box.begin) ? 1 : 0;
  if (worker.tuning.gives_up(root.level)) return 0;
  return std::nullopt;
}

}  // namespace sublis::detail
