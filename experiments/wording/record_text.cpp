#include "wording/record_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sublis/detail/orders.hpp"
#include "sublis/detail/reading.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

constexpr const char* meaning_of_distance =
    "the share of the elements that must change to sort the array";

std::string distance_text(const Distance& distance) {
  const std::string range = distance.at_most
                                ? "at most " + share_text(distance.upper)
                                : fmt::format("between {} and {}", share_text(distance.lower),
                                              share_text(distance.upper));
  return fmt::format("{} ({})", range, meaning_of_distance);
}

std::string exact_distance_text(double lis, double n) {
  return fmt::format("exactly {}: {} of {} must change to sort the array",
                     share_text((n - lis) / std::max(n, 1.0)), count_text(n - lis),
                     counted(n, "element"));
}

std::string confidence_text(const Interval& interval) {
  return percent_text(interval.confidence, 10) + " confidence on any input";
}

std::string certificate_text(const Result& result, const Interval& interval) {
  if (!result.certified) {
    const std::string sides =
        result.loose == "both" ? "both bounds are" : "the " + result.loose + " bound is";
    return "no: " + sides + " too far from the estimate";
  }
  if (result.distance) return "yes: the distance is as stated, with " + confidence_text(interval);
  return fmt::format("yes: the estimate is within {} n of the LIS, with {}",
                     result.parameters.real("delta"), confidence_text(interval));
}

/// Whether a limit came before the first estimate. The lower bound then stands in for one, and is
/// called loose all the same.
bool lacks_estimate(const Result& result) {
  return result.loose == "both" && result.interval && result.estimate <= result.interval->lower;
}

void add_answer(Table& table, const Result& result, double length, bool exact) {
  if (lacks_estimate(result))
    return table.add({"LIS", "unknown: a limit came before any estimate"});
  if (result.distance) {
    table.add({"distance", exact ? exact_distance_text(result.estimate, length)
                                 : distance_text(*result.distance)});
  }
  table.add({"LIS", fmt::format("{}{} of {} ({})", exact ? "" : "about ",
                                count_text(result.estimate), counted(length, "element"),
                                percent_text(result.estimate / std::max(length, 1.0)))});
  if (const double strays = length - result.estimate; exact && !result.distance) {
    table.add({"strays", fmt::format("{} out of place ({})", counted(strays, "element"),
                                     percent_text(strays / std::max(length, 1.0)))});
  }
}

/// For an answer that is not exact.
void add_bounds(Table& table, const Record& record, const Interval& interval) {
  const Index n = record.run.instance.array->size();
  const auto size = static_cast<double>(std::max<Index>(n, 1));
  const Result& result = record.result;
  std::string bounds = "exactly " + count_text(interval.lower);
  if (!interval.exact) {
    bounds =
        fmt::format("{} to {} ({} to {})", count_text(interval.lower), count_text(interval.upper),
                    percent_text(interval.lower / size), percent_text(interval.upper / size));
    if (!result.certified) bounds += ", with " + confidence_text(interval);
  }
  table.add({"interval", bounds});
  if (const auto [lower, upper] = distance_bounds(interval, n); result.distance) {
    table.add({"", interval.exact ? "the distance is exactly " + share_text(lower)
                                  : fmt::format("the distance lies between {} and {}",
                                                share_text(lower), share_text(upper))});
  }
  if (!interval.limit.empty()) {
    table.add({"", "the limit on " + interval.limit + " ended its narrowing"});
  }
  if (record.run.method.question.needs_proof()) {
    table.add({"certified", certificate_text(result, interval)});
  }
}

void add_cost(Table& table, const Record& record, bool exact, double seconds) {
  const Result& result = record.result;
  const auto size = static_cast<double>(std::max<Index>(record.run.instance.array->size(), 1));
  const auto further = static_cast<double>(result.interval ? result.interval->queries : 0);
  const double reads = static_cast<double>(result.queries) + further;
  table.add({"cost", fmt::format("{} ({} of the array's length) in {}", counted(reads, "read"),
                                 percent_text(reads / size, 3), duration_text(seconds))});
  if (further > 0 && !exact) table.add({"", count_text(further) + " of them for the interval"});
  if (const auto& pages = record.pages; pages && !exact) {
    table.add({"", fmt::format("on {} of the file's {} of 4 KB",
                               count_text(static_cast<double>(pages->touched)),
                               counted(static_cast<double>(pages->total), "page"))});
  }
}

void add_reading(Table& table, const detail::Reading& reading) {
  const bool plain_numbers = reading.first.find_first_of(" :/") == std::string::npos;
  const bool is_list = reading.column == 0 && reading.name.empty();
  if (reading.line == 0 || (is_list && reading.gaps.size() == 0 && plain_numbers)) return;
  std::string text = is_list ? "a list" : "the key '" + reading.name + "'";
  if (reading.column > 0) {
    text = fmt::format("column {}", reading.column);
    if (!reading.name.empty()) text += " ('" + reading.name + "')";
  }
  text += fmt::format(", from '{}' on line {}", reading.first, reading.line);
  if (reading.gaps.size() > 0)
    text += fmt::format("; {} skipped", count_text(static_cast<double>(reading.gaps.size())));
  table.add({"read", text});
}

std::string truth_text(const Truth& truth, double error) {
  std::string source = truth.source;
  std::ranges::replace(source, '_', ' ');
  return fmt::format("{} ({}), so the error is {:+.3g} n", count_text(truth.lis), source, error);
}

/// Whether the estimate is below the error that is tolerated, and no known LIS refutes it.
bool shows_a_small_lis(const Record& record, double length) {
  const Method& method = record.run.method;
  if (method.plan->algorithm->has_relative_error || record.result.distance ||
      lacks_estimate(record.result))
    return false;
  const double delta = method.tolerance();
  return record.result.estimate < delta * length && record.error().value_or(0) >= -delta;
}

std::string small_lis_text(const Record& record, Index n) {
  return fmt::format(
      "the estimate is below {}, so it does not tell how short the LIS is. The algorithm 'zoom' "
      "estimates that to within a factor, in about {:.2g} reads if the order is random",
      record.result.parameters.contains("delta") ? "delta * n"
                                                 : fmt::format("{} n", usual_tolerance),
      detail::make_plan("zoom", {}, n).forecast.queries);
}

std::string handover_text(Order order) {
  std::string text = "sampling was given up, since solving the array costs less";
  if (!detail::is_strict(order)) return text;
  return text +
         ", or since these values lie too far apart for a strict order; one that allows ties may "
         "read less";
}

}  // namespace

std::string record_text(const Record& record, double seconds) {
  const Result& result = record.result;
  const detail::Plan& plan = *record.run.method.plan;
  const auto length = static_cast<double>(record.run.instance.array->size());
  const bool handed_over = detail::was_solved(result) && !detail::is_exact(plan);
  // A limit can keep even `exact` from its answer.
  const bool exact = result.interval && record.run.method.question.needs_proof()
                         ? result.interval->exact
                         : detail::is_exact(plan);

  Table table("ll", 0, /*wrap=*/true);
  add_answer(table, result, length, exact);
  if (result.interval && !exact) add_bounds(table, record, *result.interval);
  if (exact) {
    table.add({"accuracy", "exact: the whole array was read"});
  } else if (!record.run.method.question.needs_proof()) {
    table.add({"accuracy", plan.forecast.accuracy});
  }
  if (const Order order = record.run.method.question.order; order != Order::non_decreasing) {
    table.add({"order", detail::order_name(order)});
  }
  const std::optional<double> error = record.error();
  if (record.truth && error && !(exact && *error == 0)) {
    table.add({"true LIS", truth_text(*record.truth, *error)});
  }
  if (const detail::Reading* reading = detail::reading_of(*record.run.instance.array))
    add_reading(table, *reading);
  add_cost(table, record, exact, seconds);
  std::string algorithm = plan.algorithm->name;
  if (!exact) algorithm += fmt::format(", seed {}", record.run.seed);
  if (handed_over) algorithm = plan.is_default ? "exact" : algorithm + ", finished with exact";
  table.add({"algorithm", algorithm});
  if (const Setting* preset = plan.parameters.find("preset");
      preset != nullptr && detail::to_text(*preset) == "paper") {
    table.add({"theorem", theorem_text(record.run.method.theorem())});
  }
  const std::int64_t reads = result.queries + (result.interval ? result.interval->queries : 0);
  if (handed_over && plan.is_default && static_cast<double>(reads) > length) {
    table.add({"note", handover_text(record.run.method.question.order)});
  }
  if (result.ranked) {
    table.add({"note",
               "the values lie too far apart to break their ties in 64 bits, so all were read and "
               "ranked first; 'exact' is quicker on this array"});
  }
  if (!exact && shows_a_small_lis(record, length)) {
    table.add({"note", small_lis_text(record, record.run.instance.array->size())});
  }
  return table.text();
}

std::string theorem_text(const detail::Coverage& theorem) {
  return theorem.covers ? "the paper's theorem covers this run"
                        : "none covers this run: " + theorem.note;
}

std::string progress_text(std::int64_t reads, const std::optional<Interval>& interval, Index n) {
  const auto size = static_cast<double>(std::max<Index>(n, 1));
  const std::string made = counted(static_cast<double>(reads), "read");
  if (!interval) {
    return fmt::format("{}, {} of the array's length", made,
                       percent_text(static_cast<double>(reads) / size, 3));
  }
  return fmt::format("the LIS is {} to {} of n, after {}", percent_text(interval->lower / size),
                     percent_text(interval->upper / size), made);
}

}  // namespace sublis::experiments
