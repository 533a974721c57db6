#include "procedures/paper/terminal_box.hpp"

#include <algorithm>

#include "procedures/paper/find_splitter.hpp"

namespace sublis::detail {
namespace {

/// Where TerminalBox stands at a box.
struct Progress {
  std::optional<Splitter> splitter;
  int phase = 0;        ///< j
  Index threshold = 0;  ///< theta
};

std::optional<Splitter> seek_splitter(Worker& worker, const Node& node, int phase) {
  const Tuning& tuning = worker.tuning;
  const double slack = tuning.gamma(phase) * static_cast<double>(node.box.width());
  return find_splitter(worker, {node.box, node.strip(), Safety{tuning.mu(node.level), slack},
                                tuning.rho(phase), node.level, phase, node.inherited});
}

/// The basic form stops at a narrow box, or at the first failure.
Progress basic_step(Worker& worker, const Node& node) {
  if (node.box.width() <= worker.tuning.width_threshold) return {};
  return {seek_splitter(worker, node, 0)};
}

/// The improved form answers a failure with a new phase, which tolerates more violations but stops
/// at wider boxes. Its threshold reaches the box's own width once gamma_j reaches alpha.
Progress improved_step(Worker& worker, const Node& node) {
  const Tuning& tuning = worker.tuning;
  const Index width = node.box.width();
  Progress progress{std::nullopt, node.phase, std::max(node.threshold, tuning.width_threshold)};
  while (width > progress.threshold) {
    progress.splitter = seek_splitter(worker, node, progress.phase);
    if (progress.splitter) break;
    const double share = std::min(1.0, tuning.gamma(progress.phase) / tuning.grid_precision);
    progress.threshold =
        std::max(progress.threshold, static_cast<Index>(share * static_cast<double>(width)));
    ++progress.phase;
  }
  return progress;
}

Split* make_split(Worker& worker, const Node& node) {
  const Tuning& tuning = worker.tuning;
  const Progress progress = tuning.phases ? improved_step(worker, node) : basic_step(worker, node);
  if (!progress.splitter) {
    worker.tally.count_terminal_box(node.level, node.depth, node.box.width() <= tuning.exact_width);
    if (tuning.phases) worker.tally.count_phase(node.level, progress.phase);
    return nullptr;
  }
  const auto child = [&](Corner bottom_left, Corner top_right, const Splitter* inherited) {
    return Node{Box::between(bottom_left, top_right),
                node.root_low,
                node.root_high,
                progress.threshold,
                node.level,
                progress.phase,
                node.depth + 1,
                inherited};
  };
  const Splitter& splitter = *progress.splitter;
  const Corner corner = corner_after(splitter.point);
  require_rising(node.box, {&corner, 1});
  return new (worker.tree.room_for<Split>(1))
      Split{child(node.box.bottom_left(), corner, splitter.halves[0]),
            child(corner, node.box.top_right(), splitter.halves[1]), splitter.left_weight};
}

}  // namespace

Split* split_box(Worker& worker, Node& node) {
  return node.split.get(worker.tally[node.level].cache_hits,
                        [&] { return make_split(worker, node); });
}

Node& terminal_box(Worker& worker, Node& root, Index index) {
  Node* node = &root;
  while (Split* split = split_box(worker, *node)) {
    node = index < split->left.box.end ? &split->left : &split->right;
  }
  return *node;
}

}  // namespace sublis::detail
