#include "presets/cost_model.hpp"

#include <algorithm>
#include <cmath>
#include "procedures/practical/splitter/constants.hpp"
#include "procedures/practical/splitter/survey.hpp"

namespace sublis::detail {

double CostModel::worst_case(double n) const {
  if (tuning_.levels == 0) return top_samples(n);
  return worst_approx_lis(n, tuning_.levels, std::max(tuning_.samples, tuning_.max_samples));
}

double CostModel::sorted(double n) const {
  const bool surveys = has_survey(tuning_, n) && n > static_cast<double>(tuning_.width_threshold);
  const double spots = surveys ? static_cast<double>(tuning_.survey_points) : 0;
  return spots * 2 * std::log2(n + 1) + sorted_walks(n, tuning_.samples);
}

double CostModel::one_obstacle(double n) const {
  if (tuning_.levels == 0) return top_samples(n);
  if (n <= static_cast<double>(tuning_.exact_width)) return sorted(n);
  const double failure =
      std::min(n, static_cast<double>(tuning_.splitter_candidates)) * one_candidate(n);
  const double net =
      tuning_.lazy_grid ? grid_boxes(n) : std::min(n, std::pow(rows(n), 2) * std::log(rows(n)));
  // A line passes through about a third of the boxes of a column.
  const double width = std::ceil(n / columns(n));
  const double box = tuning_.levels > 1 ? sorted_walks(width, tuning_.inner_samples) / 3 : 0;
  // The lazy search evaluates about one box for each column.
  const double boxes = tuning_.lazy_grid ? columns(n) : grid_boxes(n);
  return sorted(n) + failure + net + boxes * (1 + box);
}

double CostModel::table_entries(double n) const {
  const double narrow = std::min(n, static_cast<double>(tuning_.exact_width));
  const double narrow_table = tuning_.patience ? narrow : narrow * narrow;
  const bool has_grid = n > narrow && !tuning_.lazy_grid;
  return std::max({narrow_table, has_grid ? columns(n) * rows(n) : 0, top_samples(n)});
}

double CostModel::worst_approx_lis(double width, int level, Index wanted) const {
  constexpr double beyond_counting = 1e300;
  if (width <= 1 || level == 0) return 1;
  const double samples = std::min(width, static_cast<double>(wanted));
  const double own = samples + worst_tree(width, samples);
  if (width <= static_cast<double>(tuning_.exact_width)) return own + 2 * width + samples;
  // Terminal boxes partition the width. One wide box is the costliest case unless there is room
  // for many, each with a full grid.
  const double grids =
      std::min(samples, std::floor(width / static_cast<double>(tuning_.exact_width)));
  const double below = worst_approx_lis(std::min(width - 1, std::ceil(width / columns(width))),
                                        level - 1, tuning_.inner_samples);
  return std::min(beyond_counting, own + (grids * grid_boxes(width) + samples) * below);
}

double CostModel::worst_search(double width) const {
  if (tuning_.shared_sample) return one_candidate(width);
  const double gamma = tuning_.splitter_slack;
  const double strips = std::min(width, 3 / gamma);
  const double reads = std::min(width / 2, tuning_.strip_samples / (gamma * gamma));
  return std::min(width, static_cast<double>(tuning_.splitter_candidates)) * (1 + strips * reads);
}

/// The paths of `samples` indices, when every splitter is as uneven as rho allows.
double CostModel::worst_tree(double width, double samples) const {
  const auto narrow = static_cast<double>(tuning_.width_threshold);
  if (width <= narrow) return 0;
  const double rho = tuning_.splitter_balance;
  const double depth = std::min(width, 1 + std::log(width / narrow) / rho);
  const double phases = tuning_.phases ? phase_count() : 1;
  // While its samples are capped, the cost of a search falls at least as the square of the width.
  const bool capped = !tuning_.shared_sample && width <= 3 / tuning_.splitter_slack;
  const double searches = capped ? std::min(depth, 1 / rho) : std::min(width, samples * depth);
  return phases * searches * worst_search(width);
}

/// Each sample walks down one path of an even splitter tree, whose top the paths share.
double CostModel::sorted_walks(double width, Index samples) const {
  const auto paths = static_cast<double>(samples);
  const int usual = tuning_.shared_sample ? tuning_.splitter_halvings : 1;
  // A survey finds it calm, and then each small sample serves about three halvings.
  const bool calm = has_survey(tuning_, width);
  const int halvings = calm ? 3 : usual;
  double queries = 0;
  double boxes = 1;
  for (int depth = 0; width > static_cast<double>(tuning_.width_threshold); ++depth) {
    const double search = calm ? calm_samples : one_candidate(width);
    if (depth % halvings == 0) queries += std::min(boxes, paths) * search;
    boxes *= 2;
    width /= 2;
  }
  return queries + std::min(boxes, paths) * width;
}

/// A search that takes its first candidate, which lies in the middle.
double CostModel::one_candidate(double width) const {
  if (tuning_.shared_sample) return std::min(width, static_cast<double>(tuning_.splitter_samples));
  const double gamma = tuning_.splitter_slack;
  // The means over strips whose widths spread evenly up to half that of the box.
  const double reads = std::min(width / 4, tuning_.strip_samples / (12 * gamma * gamma) + 0.5);
  return 1 + std::min(width, 3 / gamma) * reads;
}

double CostModel::top_samples(double n) const {
  return std::min(n, static_cast<double>(std::max(tuning_.samples, tuning_.max_samples)));
}

double CostModel::phase_count() const {
  const double gap = std::max(1.0, tuning_.grid_precision / tuning_.splitter_slack);
  return 1 + std::ceil(std::log(gap) / std::log(tuning_.slack_growth));
}

double CostModel::columns(double width) const {
  return std::min(width, std::ceil(1 / tuning_.grid_precision));
}

double CostModel::rows(double width) const {
  return 1 + std::min(width, 4 * std::ceil(1 / tuning_.net_precision));
}

double CostModel::grid_boxes(double width) const {
  if (tuning_.lazy_grid) {
    return static_cast<double>(std::max(tuning_.grid_samples, tuning_.top_grid_samples));
  }
  const double wide_columns = std::min(columns(width), width - columns(width));
  return wide_columns * rows(width) * (rows(width) + 1) / 2;
}

}  // namespace sublis::detail
