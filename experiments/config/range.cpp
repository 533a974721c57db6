#include "config/range.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <functional>
#include <set>

#include "config/entry_keys.hpp"

namespace sublis::experiments {
namespace {

constexpr double max_range_terms = 100'000;

bool is_integer_key(const std::string& name) {
  static const auto names = [] {
    std::set<std::string> found;
    for (const auto* keys : {&instance_keys(), &algorithm_keys()}) {
      for (const detail::Parameter& key : *keys) {
        if (key.type == detail::ParameterType::integer) found.insert(key.name);
      }
    }
    return found;
  }();
  return names.contains(name);
}

/// A range before its terms are listed.
struct Progression {
  double steps = 0;                          ///< From the first term to "to". It need not be whole.
  std::function<double(int)> term;           ///< As computed,
  std::function<double(double)> as_written;  ///< and without the noise of binary rounding.
};

/// `key` must lead from "from" towards "to". With the value `standstill` it would lead nowhere.
void require_progress(const Settings& given, const std::string& key, double standstill) {
  const double from = given.real("from");
  const double to = given.real("to");
  const double pace = given.real(key);
  if (pace == standstill || (from != to && (from < to) != (pace > standstill))) {
    throw detail::ParameterError(
        key, fmt::format("must be {} {} to lead from {} to {}", from <= to ? "above" : "below",
                         standstill, from, to));
  }
}

Progression geometric(const Settings& given) {
  const double from = given.real("from");
  const double to = given.real("to");
  const double factor = given.real("factor");
  require_progress(given, "factor", 1);
  int exponent = 0;
  const bool exact = std::frexp(factor, &exponent) == 0.5;
  return {std::log(to / from) / std::log(factor), [=](int k) { return from * std::pow(factor, k); },
          [=](double term) { return exact ? term : std::stod(fmt::format("{:.14g}", term)); }};
}

/// The digits after the point in the shortest spelling of `number`.
int decimal_places(double number) {
  std::array<char, 512> digits{};
  std::to_chars(digits.data(), &digits.back(), number, std::chars_format::fixed);
  const char* point = std::strchr(digits.data(), '.');
  return point != nullptr ? static_cast<int>(std::strlen(point)) - 1 : 0;
}

Progression linear(const Settings& given) {
  const double from = given.real("from");
  const double to = given.real("to");
  const double step = given.real("step");
  require_progress(given, "step", 0);
  // No term has more places than the numbers that it is a sum of.
  const int places = std::max(decimal_places(from), decimal_places(step));
  const auto as_written = [=](double term) {
    return std::strtod(fmt::format("{:.{}f}", term, places).c_str(), nullptr) + 0.0;  // Not -0.
  };
  const auto term = [=](int k) { return std::fma(k, step, from); };
  const double nearest = std::round((to - from) / step);
  const bool lands = nearest < max_range_terms && as_written(term(static_cast<int>(nearest))) == to;
  return {lands ? nearest : (to - from) / step, term, as_written};
}

Progression progression(const Settings& range) {
  if (!range.contains("step")) return geometric(detail::checked(geometric_keys(), range));
  if (range.contains("factor")) throw InputError("a range has a 'factor' or a 'step', not both");
  return linear(detail::checked(linear_keys(), range));
}

}  // namespace

const std::vector<detail::Parameter>& geometric_keys() {
  constexpr double tiny = 1e-100;
  static const std::vector<detail::Parameter> keys = {
      {.name = "from", .help = "the first term", .min = tiny, .max = 1 / tiny},
      {.name = "to", .help = "the bound on the last term", .min = tiny, .max = 1 / tiny},
      {.name = "factor", .help = "each term over the one before", .min = tiny, .fallback = 2}};
  return keys;
}

const std::vector<detail::Parameter>& linear_keys() {
  constexpr double huge = 1e100;
  static const std::vector<detail::Parameter> keys = {
      {.name = "from", .help = "the first term", .min = -huge, .max = huge},
      {.name = "to", .help = "the bound on the last term", .min = -huge, .max = huge},
      {.name = "step", .help = "each term less the one before", .min = -huge, .max = huge}};
  return keys;
}

bool is_range_key(std::string_view name) {
  return name == "from" || name == "to" || name == "factor" || name == "step";
}

std::vector<Setting> range_terms(const Settings& range, const std::string& parameter) {
  const Progression series = progression(range);
  const double steps = std::floor(series.steps + 1e-9);
  if (steps >= max_range_terms) {
    throw InputError(fmt::format("a range may have at most {} terms", max_range_terms));
  }
  const bool whole = is_integer_key(parameter);
  std::vector<Setting> terms;
  std::optional<double> previous;
  for (int k = 0; k <= steps; ++k) {
    const double term = whole ? std::round(series.term(k)) : series.as_written(series.term(k));
    if (term == previous) continue;
    previous = term;
    if (whole && std::fabs(term) < 0x1p53) {
      terms.emplace_back(std::llround(term));
    } else {
      terms.emplace_back(term);
    }
  }
  return terms;
}

}  // namespace sublis::experiments
