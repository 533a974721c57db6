#include "audit/trace.hpp"

#include <algorithm>

#include "procedures/narrow_box.hpp"
#include "procedures/paper/classify.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/practical/lines/grid_sample.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// Copies the memo, breadth first, until the trace is full.
class TraceWriter {
 public:
  TraceWriter(Worker& worker, Trace& trace) : worker_(worker), trace_(trace) {}

  void write(Node& root) {
    enqueue(root, -1);
    for (std::size_t k = 0; k < queue_.size(); ++k) describe(k);
  }

 private:
  void enqueue(Node& node, std::int64_t parent) {
    if (queue_.size() == Trace::max_nodes) {
      trace_.truncated = true;
      return;
    }
    queue_.push_back(&node);
    trace_.nodes.push_back(
        {.parent = parent, .level = node.level, .phase = node.phase, .box = node.box});
  }

  void describe(std::size_t k) {
    Node& node = *queue_[k];
    const auto id = static_cast<std::int64_t>(k);
    Split* const* split = node.split.peek();
    if (split == nullptr) {
      const bool bad = node.box.width() > 1 && worker_.tuning.gives_up(node.level);
      trace_.nodes[k].kind = bad ? "bad" : "unvisited";
    } else if (*split != nullptr) {
      trace_.nodes[k].kind = "split";
      trace_.nodes[k].splitter = {(*split)->left.box.end - 1, (*split)->left.box.high};
      enqueue((*split)->left, id);
      enqueue((*split)->right, id);
    } else if (solved_by_patience(worker_.tuning, node)) {
      trace_.nodes[k].kind = "narrow";
    } else {
      trace_.nodes[k].kind = "grid";
      describe_grid(node, id);
    }
  }

  void describe_grid(Node& node, std::int64_t id) {
    const GridChain& chain = grid_chain(worker_, node);
    TraceNode& described = trace_.nodes[id];
    // The memo does not keep a lazy grid's sample, so it is drawn again.
    const Arena::Scope scope(worker_.scratch);
    const Sample points = chain.sample_size > 0
                              ? draw_grid_sample(worker_, node, chain.sample_size).points
                              : Sample();
    const std::size_t entries =
        chain.grid.columns.size() * 2 + chain.grid.rows.size() + points.size();
    if (grid_entries_ + entries > Trace::max_grid_entries) {
      trace_.truncated = true;
      return;
    }
    grid_entries_ += entries;
    described.columns.assign(chain.grid.columns.begin(), chain.grid.columns.end());
    described.rows.assign(chain.grid.rows.begin(), chain.grid.rows.end());
    described.chain = {node.box.bottom_left()};
    for (Index k = 0; k < points.size(); ++k) described.grid_sample.push_back(points[k]);
    described.chain.insert(described.chain.end(), chain.corners.begin(), chain.corners.end());
    if (chain.corners.empty()) described.chain.push_back(node.box.top_right());
    for (Index b = 0; b < std::ssize(chain.corners); ++b) enqueue(chain_box(worker_, node, b), id);
  }

  Worker& worker_;
  Trace& trace_;
  std::vector<Node*> queue_;  ///< In step with trace_.nodes.
  std::size_t grid_entries_ = 0;
};

}  // namespace

Trace trace_of(Classifier& classifier) {
  Worker& worker = classifier.worker();
  Node& root = classifier.root();
  const Index count = std::min(Trace::sample_count, root.box.width());
  Trace trace;
  for (Index k = 0; k < count; ++k) {
    const Index index = spread_index(root.box, k, count, worker.random.fork(Procedure::trace));
    trace.samples.push_back({{index, worker.array.at(index)}, classify(worker, root, index)});
  }
  TraceWriter(worker, trace).write(root);
  return trace;
}

}  // namespace sublis::detail
