#include "bench/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "wording/text.hpp"

namespace sublis::bench {
namespace {

using Series = std::vector<double>;  ///< One figure a round.
using Shapes = std::map<std::string, Sizes>;

/// A column: the time of one contender over that of another.
struct Ratio {
  std::string slow;
  std::string fast;
};

double median(Series series) {
  std::ranges::sort(series);
  return (series[series.size() / 2] + series[(series.size() - 1) / 2]) / 2;
}

/// To two significant digits, such as 0.85, 12 or 4,700.
std::string short_text(double number) {
  const double rounded = std::stod(fmt::format("{:.1e}", number));
  return rounded < 10 ? fmt::format("{:#.2g}", rounded) : experiments::count_text(rounded);
}

std::string cell_text(const Series& series) {
  const auto [least, most] = std::ranges::minmax(series);
  return fmt::format("{} ({}–{})", short_text(median(series)), short_text(least), short_text(most));
}

Series quotients(const Rounds& rounds, const Ratio& ratio) {
  Series series = rounds.at(ratio.slow);
  std::ranges::transform(series, rounds.at(ratio.fast), series.begin(), std::divides());
  return series;
}

/// Within each round that all of the `cases` have.
Series geometric_mean(const std::vector<Rounds>& cases, const Ratio& ratio) {
  Series means(cases.front().at(ratio.slow).size(), 1);
  for (const Rounds& rounds : cases) {
    const Series series = quotients(rounds, ratio);
    means.resize(std::min(means.size(), series.size()));
    for (std::size_t round = 0; round < means.size(); ++round)
      means[round] *= std::pow(series[round], 1 / static_cast<double>(cases.size()));
  }
  return means;
}

void print_head(std::ostream& out, const std::string& name, std::vector<std::string> titles,
                const std::vector<Ratio>& ratios, const std::vector<std::string>& more = {}) {
  for (const Ratio& ratio : ratios) titles.push_back(ratio.slow + " / " + ratio.fast);
  titles.insert(titles.end(), more.begin(), more.end());
  out << fmt::format("\n<!-- table: {} -->\n| {} |\n|---|", name, fmt::join(titles, " | "));
  for (std::size_t k = 1; k < titles.size(); ++k) out << "---:|";
}

/// A row for each size, in geometric mean over the shapes.
void print_sizes(std::ostream& out, const Shapes& shapes) {
  const Ratio gain{"exact", "default"};
  const std::vector<Ratio> ratios = {{"textbook", "default"}, {"textbook", "exact"}, gain};
  std::map<int, std::vector<Rounds>> by_size;
  for (const auto& [shape, sizes] : shapes) {
    for (const auto& [log_n, rounds] : sizes) by_size[log_n].push_back(rounds);
  }
  print_head(out, "sizes", {"n"}, ratios, {"the same on the worst shape"});
  for (const auto& [log_n, cases] : by_size) {
    out << "\n| 2^" << log_n << " |";
    for (const Ratio& ratio : ratios) out << " " << cell_text(geometric_mean(cases, ratio)) << " |";
    const Rounds& worst = *std::ranges::min_element(
        cases, {}, [&](const Rounds& rounds) { return median(quotients(rounds, gain)); });
    out << " " << cell_text(quotients(worst, gain)) << " |";
  }
  out << "\n";
}

/// A row for each shape, at the size at which all contenders ran.
void print_shapes(std::ostream& out, const std::string& name, const Shapes& shapes) {
  const std::vector<Ratio> ratios = {{"textbook", "default"},
                                     {"textbook", "exact"},
                                     {"exact", "two threads"},
                                     {"textbook", "guided"},
                                     {"guided", "floor"}};
  std::vector<Rounds> cases;
  for (const auto& [shape, sizes] : shapes) {
    const auto& [log_n, rounds] = *sizes.rbegin();
    if (!rounds.contains("floor")) continue;
    if (cases.empty()) print_head(out, name, {"shape", "n"}, ratios);
    cases.push_back(rounds);
    out << "\n| " << shape << " | 2^" << log_n << " |";
    for (const Ratio& ratio : ratios) out << " " << cell_text(quotients(rounds, ratio)) << " |";
  }
  if (cases.size() > 2) {
    out << "\n| **geometric mean** | |";
    for (const Ratio& ratio : ratios)
      out << " **" << cell_text(geometric_mean(cases, ratio)) << "** |";
  }
  out << "\n";
}

}  // namespace

void print_tables(std::ostream& out, const Measurements& measurements) {
  for (const auto& [group, shapes] : measurements) {
    if (group == "memory") print_sizes(out, shapes);
    print_shapes(out, group, shapes);
  }
}

}  // namespace sublis::bench
