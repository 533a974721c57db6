#include "presets/cost_model.hpp"
#include "presets/variant.hpp"

namespace sublis::detail {
namespace {

constexpr double most_queries = 1e10;
constexpr double most_table_entries = 0x1p27;
constexpr double most_practical_entries = 0x1p31;

Forecast refused_if_too_costly(Forecast forecast, const Tuning& tuning, Index n) {
  const double entries = CostModel(tuning).table_entries(static_cast<double>(n));
  if (forecast.queries <= most_queries && entries <= most_table_entries) return forecast;
  forecast.refusal = "the paper's procedures cannot be run at n = " + std::to_string(n) +
                     " with these constants: the predicted cost is " +
                     short_text(forecast.queries) + " queries and a table of " +
                     short_text(entries) + " entries, and the most allowed is " +
                     short_text(most_queries) + " and " + short_text(most_table_entries) +
                     "; use a smaller n, or the defaults of preset 'literal' or 'practical'";
  return forecast;
}

}  // namespace

Forecast practical_forecast(const Tuning& tuning, Index n, double repeats) {
  const CostModel model(tuning);
  Forecast forecast{
      .queries = repeats * model.sorted(static_cast<double>(n)),
      .basis = tuning.shared_sample && tuning.lazy_grid
                   ? "on a sorted array; nested obstacles cost up to about 1,000 times more"
                   : "on a sorted array; at an obstacle the paper's searches can cost vastly more"};
  const double entries = model.table_entries(static_cast<double>(n));
  if (entries > most_practical_entries) {
    forecast.refusal = "these parameters need a table of " + short_text(entries) +
                       " entries at n = " + std::to_string(n) + ", and the most allowed is " +
                       short_text(most_practical_entries) +
                       "; lower samples, max_samples or exact_width, or coarsen the grid";
  }
  return forecast;
}

Forecast worst_case_forecast(const Tuning& tuning, Index n, double repeats) {
  const double queries = repeats * CostModel(tuning).worst_case(static_cast<double>(n));
  return refused_if_too_costly({.queries = queries, .basis = "in the worst case"}, tuning, n);
}

Forecast one_obstacle_forecast(const Tuning& tuning, Index n, double repeats) {
  const Forecast worst = worst_case_forecast(tuning, n, repeats);
  const Forecast usual = refused_if_too_costly(
      {.queries = repeats * CostModel(tuning).one_obstacle(static_cast<double>(n)),
       .basis = "on an array with one obstacle, such as f'; up to " + short_text(worst.queries) +
                " on the worst, so set a limit"},
      tuning, n);
  return usual.queries < worst.queries ? usual : worst;
}

}  // namespace sublis::detail
