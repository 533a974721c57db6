#include "procedures/paper/grid_chain.hpp"

#include <algorithm>

#include "procedures/paper/approx_lis.hpp"
#include "procedures/paper/longest_path.hpp"
#include "procedures/practical/lazy_grid.hpp"

namespace sublis::detail {
namespace {

bool is_lazy(const Tuning& tuning, const Node& node) {
  // Level 0 of `guided` has no level below it by which to search a grid.
  return (tuning.lazy_grid || node.level == 0) && node.box.width() > tuning.exact_width;
}

GridChain exhaustive_grid(Worker& worker, const Node& node) {
  return {.sections = worker.tree.array<Section>(1),
          .weights = worker.tree.filled(1, 1.0),
          .grid = build_grid(worker, node.box, node.level)};
}

/// The paper's search: the longest path, every grid box evaluated one level down.
Stretch exhaustive_stretch(Worker& worker, const Node& node, const Grid& grid) {
  const auto length = [&](const Box& box) { return evaluate_grid_box(worker, box, node.level); };
  const std::span<const Corner> corners =
      longest_path(worker, node.box, grid, length, worker.tally[node.level].queries.classify);
  return {corners, worker.tree.filled(std::ssize(corners), 1.0)};
}

}  // namespace

GridChain& grid_chain(Worker& worker, Node& node) {
  return *node.chain.get([&] {
    ++worker.tally[node.level].grids_built;
    return new (worker.tree.room_for<GridChain>(1)) GridChain(
        is_lazy(worker.tuning, node) ? lazy_grid(worker, node) : exhaustive_grid(worker, node));
  });
}

const Stretch& stretch_of(Worker& worker, Node& node, Index section) {
  const GridChain& chain = grid_chain(worker, node);
  return chain.sections[section].stretch.get(worker.tally[node.level].cache_hits, [&] {
    Stretch stretch = is_lazy(worker.tuning, node) ? lazy_stretch(worker, node, chain, section)
                                                   : exhaustive_stretch(worker, node, chain.grid);
    stretch.boxes = worker.tree.array<Memo<Node*>>(std::ssize(stretch.corners));
    return stretch;
  });
}

Node& chain_box(Worker& worker, Node& node, Index section, Index position) {
  const Stretch& stretch = stretch_of(worker, node, section);
  return *stretch.boxes[position].get([&] {
    Corner start = node.box.bottom_left();
    if (position > 0) {
      start = stretch.corners[position - 1];
    } else if (section > 0) {
      start = stretch_of(worker, node, section - 1).corners.back();
    }
    return new (worker.tree.room_for<Node>(1)) Node(Node::root(
        Box::between(start, stretch.corners[position]), worker.tuning.below(node.level)));
  });
}

Node* chain_box_over(Worker& worker, Node& node, Index index) {
  const std::span<Section> sections = grid_chain(worker, node).sections;
  if (sections.empty()) return nullptr;
  const auto starts_by = [index](const Section& s) { return s.points.indices.front() <= index; };
  const Index section =
      std::partition_point(sections.begin() + 1, sections.end(), starts_by) - sections.begin() - 1;
  const std::span<const Corner> corners = stretch_of(worker, node, section).corners;
  const auto corner = std::ranges::upper_bound(corners, index, {}, &Corner::cut);
  // Past the end of this section's stretch lies the first box of the next.
  if (corner == corners.end()) return &chain_box(worker, node, section + 1, 0);
  return &chain_box(worker, node, section, corner - corners.begin());
}

}  // namespace sublis::detail
