#include "wording/sweep_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <map>

#include "config/description.hpp"
#include "config/registries.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t max_summary_rows = 60;

struct SummaryRow {
  std::string instance;
  std::string algorithm;
  Index smallest = 0;
  Index largest = 0;
  std::vector<Outcome> outcomes;
};

/// The label and the values on the axes. Without a label, all that the config says.
std::string choice_title(const Combination& given, const std::string& name_key) {
  std::string title = label_of(given.values);
  Settings shown = given.axes;
  if (title.empty()) {
    title = given.values.text(name_key);
    shown = without_key(given.values, name_key);
    if (title == command_name) {
      const Settings& program = given.values;
      title = detail::to_text(*program.find("command"));
      shown = program.contains("parameters") ? program.nested("parameters") : Settings();
      if (const Setting* folder = program.find("folder")) shown.set("folder", *folder);
    }
  }
  const std::string rest = assignments_text(without_key(shown, "n"));
  return rest.empty() ? title : title + " " + rest;
}

std::vector<SummaryRow> summary_rows(const Sweep& sweep, const Summary& summary) {
  const bool pool_sizes = sweep.cells().size() > max_summary_rows;
  std::vector<SummaryRow> rows;
  std::map<std::tuple<std::string, const Choice*, std::string, std::string>, std::size_t> places;
  for (const Cell& cell : sweep.cells()) {
    const Subject& subject = *cell.subject;
    const std::string title = choice_title(subject.choice->given, "generator");
    const auto [place, added] = places.try_emplace(
        {subject.choice->path, cell.algorithm, title, pool_sizes ? "" : cell.id}, rows.size());
    if (added) rows.push_back({title, choice_title(cell.algorithm->given, "name"), subject.size});
    SummaryRow& row = rows[place->second];
    row.smallest = std::min(row.smallest, subject.size);
    row.largest = std::max(row.largest, subject.size);
    const std::span<const Outcome> outcomes = summary.outcomes(cell);
    row.outcomes.insert(row.outcomes.end(), outcomes.begin(), outcomes.end());
  }
  return rows;
}

std::string size_text(Index n) {
  if (n < 10'000) return std::to_string(n);
  const auto bits = static_cast<std::uint64_t>(n);
  if (std::has_single_bit(bits)) return fmt::format("2^{}", std::countr_zero(bits));
  return fmt::format("{:.3g}", static_cast<double>(n));
}

std::string certified_text(std::span<const Outcome> outcomes) {
  if (!spread_of(outcomes, &Outcome::certified)) return "-";
  return fmt::format("{}/{}", std::ranges::count(outcomes, 1.0, &Outcome::certified),
                     outcomes.size());
}

std::vector<std::string> summary_columns(const SummaryRow& row, bool with_bounds) {
  const auto column = [&](Metric metric, double Spread::*statistic, const auto& format) {
    const std::optional<Spread> spread = spread_of(row.outcomes, metric);
    return spread ? format((*spread).*statistic) : std::string("-");
  };
  const auto share = [](double value) { return fixed_share_text(value); };
  const auto signed_share = [](double value) {
    return (value < 0 ? "" : "+") + fixed_share_text(value);
  };
  const std::string from = row.smallest == row.largest ? "" : size_text(row.smallest) + "..";
  std::vector<std::string> columns = {
      row.instance,
      from + size_text(row.largest),
      row.algorithm,
      fmt::format("{}/{}", count_status(row.outcomes, Status::ok), row.outcomes.size()),
      column(&Outcome::estimate_share, &Spread::mean, share),
      column(&Outcome::error, &Spread::mean, signed_share),
      column(&Outcome::abs_error, &Spread::max, share),
      column(&Outcome::queries, &Spread::median, count_text),
      column(&Outcome::seconds, &Spread::median, duration_text)};
  if (with_bounds) {
    columns.insert(columns.end(), {column(&Outcome::interval_width, &Spread::median, share),
                                   column(&Outcome::interval_queries, &Spread::median, count_text),
                                   certified_text(row.outcomes)});
  }
  return columns;
}

}  // namespace

std::string instance_title(const Combination& given, Index n) {
  return choice_title(given, "generator") + " n=" + size_text(n);
}

std::string cell_title(const Cell& cell) {
  return instance_title(cell.subject->choice->given, cell.subject->size) + " | " +
         choice_title(cell.algorithm->given, "name");
}

std::string sweep_size_text(const Sweep& sweep) {
  return fmt::format("{} ({} x {})", counted(static_cast<double>(sweep.run_count()), "run"),
                     counted(static_cast<double>(sweep.cells().size()), "cell"),
                     counted(static_cast<double>(sweep.config().trials), "trial"));
}

std::string cells_text(const Sweep& sweep) {
  std::string text;
  for (const Cell& cell : sweep.cells()) {
    const std::string extras = assignments_text(cell.method.question.extras());
    text += fmt::format("{}  {} | {}{}{}\n", cell.id,
                        assignments_text(with_label(cell.subject->resolved, cell.subject->label)),
                        assignments_text(cell.method.description()),
                        cell.method.question.interval ? " interval=true" : "",
                        extras.empty() ? "" : " " + extras);
  }
  return text;
}

std::string axis_text(const SweptAxis& axis) {
  const auto listed = [&](const std::vector<Course>& courses, const char* separator) {
    std::string text;
    for (const Course& course : courses) {
      text += fmt::format("{}{} ({}{})", text.empty() ? "" : separator, course.key,
                          fmt::join(course.values, ", "),
                          course.values.size() < axis.steps ? ", ..." : "");
    }
    return text;
  };
  const std::string derived =
      axis.derived.empty() ? "" : ", which also changes " + listed(axis.derived, ", ");
  return wrapped(fmt::format("{} sweeps {}{}.", axis.entry, listed(axis.keys, " with "), derived),
                 2);
}

std::string summary_table(const Sweep& sweep, const Summary& summary) {
  const std::vector<SummaryRow> rows = summary_rows(sweep, summary);
  const std::size_t shown = std::min(rows.size(), max_summary_rows);
  const bool with_bounds = std::ranges::any_of(
      sweep.cells(), [](const Cell& cell) { return cell.method.question.interval; });
  std::vector<std::string> head = {"instance", "n",     "algorithm", "ok",  "estimate",
                                   "bias",     "worst", "queries",   "time"};
  if (with_bounds) head.insert(head.end(), {"width", "further", "certified"});
  Table table("lrl" + std::string(head.size() - 3, 'r'));
  table.add(head);
  for (std::size_t k = 0; k < shown; ++k) table.add(summary_columns(rows[k], with_bounds));
  std::string text = table.text();
  if (shown < rows.size()) {
    text += fmt::format("... and {} more; summary.json has every cell.\n", rows.size() - shown);
  }
  text +=
      "\nThe mean estimate, mean error (bias) and worst absolute error are shares of n.\n"
      "Queries and time are medians.\n";
  if (with_bounds)
    text += "So are the interval's width, as a share of n, and its further queries.\n";
  const bool shows_permutation = std::ranges::any_of(sweep.cells(), [](const Cell& cell) {
    return cell.subject->resolved.text("generator") == "random_permutation";
  });
  if (shows_permutation) {
    text +=
        "A random permutation's LIS is about 2 sqrt(n), so 0 is already within the additive "
        "bound.\n";
  }
  return text;
}

}  // namespace sublis::experiments
