#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "algorithms/variant.hpp"

namespace sublis::detail {
namespace {

constexpr double most_queries = 1e10;
constexpr double most_table_entries = 0x1p27;
constexpr double most_practical_entries = 0x1p31;
constexpr double beyond_counting = 1e300;

/// Worst-case reads of the procedures on a box of a given width. A grid box counts as one at least.
class CostModel {
 public:
  explicit CostModel(const Tuning& tuning) : tuning_(tuning) {}

  [[nodiscard]] double main(double n) const {
    return tuning_.levels == 0
               ? top_samples(n)
               : approx_lis(n, tuning_.levels, std::max(tuning_.samples, tuning_.max_samples));
  }

  [[nodiscard]] double approx_lis(double width, int level, Index wanted) const {
    if (width <= 1 || level == 0) return 1;
    const double samples = std::min(width, static_cast<double>(wanted));
    const double own = samples + splitter_tree(width, samples);
    if (width <= static_cast<double>(tuning_.exact_width)) return own + 2 * width + samples;
    // Terminal boxes partition the width. One wide box is the costliest case unless there is room
    // for many, each with a full grid.
    const double grids =
        std::min(samples, std::floor(width / static_cast<double>(tuning_.exact_width)));
    const double below = approx_lis(std::min(width - 1, std::ceil(width / columns(width))),
                                    level - 1, tuning_.inner_samples);
    return std::min(beyond_counting, own + (grids * grid_boxes(width) + samples) * below);
  }

  /// The entries of the largest table: of a longest path, or of the top scores.
  [[nodiscard]] double table_entries(double width) const {
    const double narrow = std::min(width, static_cast<double>(tuning_.exact_width));
    const double narrow_table = tuning_.patience ? narrow : narrow * narrow;
    const bool has_grid = width > narrow && !tuning_.lazy_grid;
    return std::max(
        {narrow_table, has_grid ? columns(width) * rows(width) : 0, top_samples(width)});
  }

 private:
  [[nodiscard]] double top_samples(double n) const {
    return std::min(n, static_cast<double>(std::max(tuning_.samples, tuning_.max_samples)));
  }

  [[nodiscard]] double find_splitter(double width) const {
    if (tuning_.shared_sample)
      return std::min(width, static_cast<double>(tuning_.splitter_samples));
    const double gamma = tuning_.splitter_slack;
    const double strips = std::min(width, 3 / gamma);
    const double reads = std::min(width / 2, tuning_.strip_samples / (gamma * gamma));
    return std::min(width, static_cast<double>(tuning_.splitter_candidates)) * (1 + strips * reads);
  }

  /// The paths of `samples` indices, when every splitter is as uneven as rho allows.
  [[nodiscard]] double splitter_tree(double width, double samples) const {
    const auto narrow = static_cast<double>(tuning_.width_threshold);
    if (width <= narrow) return 0;
    const double rho = tuning_.splitter_balance;
    const double depth = std::min(width, 1 + std::log(width / narrow) / rho);
    const double phases = tuning_.phases ? phase_count() : 1;
    // While its samples are capped, the cost of a search falls at least as the square of the width.
    const bool capped = !tuning_.shared_sample && width <= 3 / tuning_.splitter_slack;
    const double searches = capped ? std::min(depth, 1 / rho) : std::min(width, samples * depth);
    return phases * searches * find_splitter(width);
  }

  [[nodiscard]] double phase_count() const {
    const double gap = std::max(1.0, tuning_.grid_precision / tuning_.splitter_slack);
    return 1 + std::ceil(std::log(gap) / std::log(tuning_.slack_growth));
  }

  [[nodiscard]] double columns(double width) const {
    return std::min(width, std::ceil(1 / tuning_.grid_precision));
  }

  [[nodiscard]] double rows(double width) const {
    return 1 + std::min(width, 4 * std::ceil(1 / tuning_.net_precision));
  }

  [[nodiscard]] double grid_boxes(double width) const {
    if (tuning_.lazy_grid)
      return static_cast<double>(std::max(tuning_.grid_samples, tuning_.top_grid_samples));
    const double wide_columns = std::min(columns(width), width - columns(width));
    return wide_columns * rows(width) * (rows(width) + 1) / 2;
  }

  const Tuning& tuning_;
};

std::string scientific(double number) {
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), "%.1e", number);
  return text.data();
}

}  // namespace

Forecast practical_forecast(const Tuning& tuning, Index n, double repeats) {
  // Each sample walks down one path of an even splitter tree, whose top the paths share.
  const auto paths = static_cast<double>(tuning.samples);
  double queries = 0;
  double boxes = 1;
  auto width = static_cast<double>(n);
  const auto sample = static_cast<double>(tuning.splitter_samples);
  const int halvings = tuning.shared_sample ? tuning.splitter_halvings : 1;
  for (int depth = 0; width > static_cast<double>(tuning.width_threshold); ++depth) {
    if (depth % halvings == 0) queries += std::min(boxes, paths) * std::min(width, sample);
    boxes *= 2;
    width /= 2;
  }
  Forecast forecast{
      .queries = repeats * (queries + std::min(boxes, paths) * width),
      .basis = tuning.shared_sample && tuning.lazy_grid
                   ? "on a sorted array; nested obstacles cost up to about 100 times more"
                   : "at least; the paper's searches can cost vastly more",
      .accuracy =
          "measured: within delta * n on the shipped instances at the default "
          "parameters; not proved"};
  const double entries = CostModel(tuning).table_entries(static_cast<double>(n));
  if (entries > most_practical_entries) {
    forecast.refusal = "these parameters need a table of " + scientific(entries) +
                       " entries at n = " + std::to_string(n) + ", and the most allowed is " +
                       scientific(most_practical_entries) +
                       "; lower samples, max_samples or exact_width, or coarsen the grid";
  }
  return forecast;
}

Forecast paper_forecast(const Tuning& tuning, Index n, double repeats) {
  const CostModel model(tuning);
  const auto width = static_cast<double>(n);
  Forecast forecast{.queries = repeats * model.main(width), .basis = "in the worst case"};
  const double entries = model.table_entries(width);
  if (forecast.queries > most_queries || entries > most_table_entries) {
    forecast.refusal = "the paper preset cannot be run at n = " + std::to_string(n) +
                       ": its predicted cost is up to " + scientific(forecast.queries) +
                       " queries and a table of " + scientific(entries) +
                       " entries, and the most allowed is " + scientific(most_queries) + " and " +
                       scientific(most_table_entries) + "; use a smaller n or preset 'practical'";
  }
  return forecast;
}

}  // namespace sublis::detail
