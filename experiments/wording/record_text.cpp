#include "wording/record_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sublis/detail/orders.hpp"
#include "sublis/detail/reading.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

std::string distance_text(const Distance& distance) {
  const std::string range =
      distance.at_most ? fmt::format("at most {:.4g}", distance.upper)
                       : fmt::format("between {:.4g} and {:.4g}", distance.lower, distance.upper);
  return range + " (the share of the elements that must change to sort the array)";
}

std::string confidence_text(const Interval& interval) {
  return percent_text(interval.confidence, 10) + " confidence";
}

std::string interval_text(const Interval& interval, double size) {
  const std::string reads = counted(static_cast<double>(interval.queries), "further read");
  if (interval.exact) return fmt::format("exactly {}; {}", count_text(interval.lower), reads);
  return fmt::format("{} to {} ({} to {}) with {}, on any input; {}",
                     count_text(std::floor(interval.lower)), count_text(std::ceil(interval.upper)),
                     percent_text(interval.lower / size), percent_text(interval.upper / size),
                     confidence_text(interval), reads);
}

std::string distance_bounds_text(const Interval& interval, Index n) {
  const auto [lower, upper] = distance_bounds(interval, n);
  if (interval.exact) return fmt::format("the distance is exactly {:.4g}", lower);
  return fmt::format("the distance lies between {:.4g} and {:.4g}, with {}", lower, upper,
                     confidence_text(interval));
}

std::string certificate_text(const Result& result, const Interval& interval) {
  if (interval.exact) return "yes, exactly: the whole array was read";
  if (!result.certified) {
    const std::string sides =
        result.loose == "both" ? "both bounds are" : "the " + result.loose + " bound is";
    return "no: " + sides + " too far from the estimate";
  }
  if (result.distance) return "yes: the distance is as stated, with " + confidence_text(interval);
  return fmt::format("yes: the estimate is within {} n of the LIS, with {}",
                     result.parameters.real("delta"), confidence_text(interval));
}

void add_bounds(Table& table, const Record& record, const Interval& interval) {
  const Index n = record.run.instance.array->size();
  const Result& result = record.result;
  table.add({"interval", interval_text(interval, static_cast<double>(std::max<Index>(n, 1)))});
  if (result.distance) table.add({"", distance_bounds_text(interval, n)});
  if (!interval.limit.empty()) {
    table.add({"", "the limit on " + interval.limit + " ended its narrowing"});
  }
  if (record.run.method.question.certify) {
    table.add({"certified", certificate_text(result, interval)});
  }
}

void add_reading(Table& table, const detail::Reading& reading) {
  const bool plain_numbers = reading.first.find_first_of(" :/") == std::string::npos;
  if (reading.line == 0 || (reading.column == 0 && reading.gaps.empty() && plain_numbers)) return;
  std::string text = reading.column == 0 ? "a list" : fmt::format("column {}", reading.column);
  if (!reading.name.empty()) text += " ('" + reading.name + "')";
  text += fmt::format(", from '{}' on line {}", reading.first, reading.line);
  if (!reading.gaps.empty())
    text += fmt::format("; {} skipped", count_text(static_cast<double>(reading.gaps.size())));
  table.add({"read", text});
}

std::string truth_text(const Truth& truth, double error) {
  std::string source = truth.source;
  std::ranges::replace(source, '_', ' ');
  return fmt::format("{} ({}), so the error is {:+.3g} n", count_text(truth.lis), source, error);
}

/// Whether the estimate is below delta * n, and no known LIS refutes that it is small.
bool shows_a_small_lis(const Record& record, double length) {
  const Result& result = record.result;
  if (!result.parameters.contains("delta")) return false;
  const double delta = result.parameters.real("delta");
  return result.estimate < delta * length && record.error().value_or(0) >= -delta;
}

}  // namespace

std::string record_text(const Record& record) {
  const Result& result = record.result;
  const detail::Plan& plan = *record.run.method.plan;
  const auto length = static_cast<double>(record.run.instance.array->size());
  const double size = std::max(length, 1.0);
  const auto queries = static_cast<double>(result.queries);
  const bool handed_over = detail::was_solved(result) && !detail::is_exact(plan);
  const bool exact = detail::is_exact(plan) || handed_over;

  Table table("ll", 0, /*wrap=*/true);
  if (result.distance) table.add({"distance", distance_text(*result.distance)});
  table.add(
      {"LIS", fmt::format("{}{} of {} ({})", exact ? "" : "about ", count_text(result.estimate),
                          counted(length, "element"), percent_text(result.estimate / size))});
  if (const Order order = record.run.method.question.order; order != Order::non_decreasing) {
    table.add({"order", detail::order_name(order)});
  }
  if (result.interval) add_bounds(table, record, *result.interval);
  const std::optional<double> error = record.error();
  if (record.truth && error && !(exact && *error == 0)) {
    table.add({"true LIS", truth_text(*record.truth, *error)});
  }
  if (const detail::Reading* reading = detail::reading_of(*record.run.instance.array))
    add_reading(table, *reading);
  table.add({"cost", fmt::format("{} ({} of the array's length) in {}", counted(queries, "read"),
                                 percent_text(queries / size, 3), duration_text(result.seconds))});
  if (const auto& pages = record.pages; pages && !exact) {
    table.add({"", fmt::format("on {} of the file's {} of 4 KB",
                               count_text(static_cast<double>(pages->touched)),
                               counted(static_cast<double>(pages->total), "page"))});
  }
  std::string algorithm = plan.algorithm->name;
  if (!exact) algorithm += fmt::format(", seed {}", record.run.seed);
  if (handed_over) algorithm += ", finished with exact, which was cheaper than going on";
  table.add({"algorithm", algorithm});
  if (!result.certified) table.add({"accuracy", plan.forecast.accuracy});
  if (const Setting* preset = plan.parameters.find("preset");
      preset != nullptr && detail::to_text(*preset) == "paper") {
    table.add({"theorem", theorem_text(record.run.method.theorem())});
  }
  if (result.ranked) {
    table.add({"note",
               "the values lie too far apart to break their ties in 64 bits, so all were read and "
               "ranked first; 'exact' is quicker on this array"});
  }
  if (!exact && length > 0 && !result.distance && shows_a_small_lis(record, length)) {
    table.add({"note",
               "the estimate is below delta * n, so it shows only that the LIS is a small share of "
               "the array"});
  }
  return table.text();
}

std::string theorem_text(const detail::Coverage& theorem) {
  return theorem.covers ? "the paper's theorem covers this run"
                        : "none covers this run: " + theorem.note;
}

std::string narrowing_text(const Interval& interval, Index n) {
  const auto size = static_cast<double>(n);
  return fmt::format("the LIS is {} to {} of n, after {}", percent_text(interval.lower / size),
                     percent_text(interval.upper / size),
                     counted(static_cast<double>(interval.queries), "read"));
}

}  // namespace sublis::experiments
