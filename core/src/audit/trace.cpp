#include "audit/trace.hpp"

#include <algorithm>

#include "audit/views.hpp"
#include "procedures/narrow_box.hpp"
#include "procedures/paper/classify.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/practical/grid/lazy_grid.hpp"
#include "procedures/practical/lines/grid_sample.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

constexpr std::size_t most_lines = 4;
constexpr double faintest_line = 0.1;  ///< Beside the winner's length.

/// The worth of a line is known if that of most of its points is.
TraceLine line_of(const GridSample& sample, const Verdict& verdict, Chain chain) {
  TraceLine line{.length = static_cast<double>(chain.size()) / sample.strata()};
  std::size_t known = 0;
  double sum = 0;
  for (const Index position : chain) {
    line.points.push_back(sample.points[position]);
    if (const std::optional<double> worth = verdict.worth[position]) {
      ++known;
      sum += *worth;
    }
  }
  if (2 * known > chain.size()) line.worth = line.length * sum / static_cast<double>(known);
  return line;
}

std::vector<TraceLine> lines_of(Arena& scratch, const GridSample& sample, const Verdict& verdict) {
  if (verdict.winner.empty()) return {};
  std::vector<TraceLine> lines = {line_of(sample, verdict, verdict.winner)};
  std::vector<Index> taken = verdict.winner;
  while (lines.size() < most_lines) {
    const Chain rival = longest_rival(scratch, sample.points, taken);
    const TraceLine line = line_of(sample, verdict, rival);
    if (line.length < faintest_line * lines.front().length) break;
    lines.push_back(line);
    taken.insert(taken.end(), rival.begin(), rival.end());
  }
  return lines;
}

/// Where close-ups tell most: amid the strongest loser of the contest, if there is one.
Index centre_of(const Trace& trace, Index n) {
  if (!trace.contest) return n / 3;
  const std::vector<Point>& points = trace.contest->lines[1].points;
  return points[points.size() / 2].index;
}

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
    const GridSample sample =
        chain.sample_size > 0 ? draw_grid_sample(worker_, node, chain.sample_size) : GridSample();
    const Sample& points = sample.points;
    if (chain.sample_size > 0 && !trace_.contest) {
      const auto lines = lines_of(worker_.scratch, sample, verdict_of(worker_, node, chain));
      if (lines.size() > 1) trace_.contest = {static_cast<std::size_t>(id), lines};
    }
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
  trace.views = views_of(worker.array, worker.scratch, centre_of(trace, root.box.width()));
  return trace;
}

}  // namespace sublis::detail
