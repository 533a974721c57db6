#include "bench/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "wording/text.hpp"

namespace sublis::bench {
namespace {

using Series = std::vector<double>;  ///< One figure a round.
using Shapes = std::map<std::string, Sizes>;

struct Column {
  std::string title;
  std::function<Series(const Sizes&)> series;
  bool with_spread = true;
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

std::string cell_text(const Column& column, const Series& series) {
  const std::string middle = short_text(median(series));
  const auto [least, most] = std::ranges::minmax(series);
  return column.with_spread ? fmt::format("{} ({}–{})", middle, short_text(least), short_text(most))
                            : middle;
}

Series quotients(const Rounds& rounds, const std::string& slow, const std::string& fast) {
  Series series = rounds.seconds.at(slow);
  std::ranges::transform(series, rounds.seconds.at(fast), series.begin(), std::divides());
  return series;
}

/// The time of `slow` over that of `fast`, at the largest size.
Column quotient(const std::string& slow, const std::string& fast) {
  return {slow + " / " + fast,
          [=](const Sizes& sizes) { return quotients(sizes.rbegin()->second, slow, fast); }};
}

Column reads(const std::string& name, const std::string& preposition = "of ") {
  return {"reads " + preposition + name,
          [=](const Sizes& sizes) { return sizes.rbegin()->second.reads.at(name); }, false};
}

void print_table(std::ostream& out, const std::string& name, const Shapes& shapes,
                 const std::vector<Column>& columns) {
  out << "\n<!-- bench: " << name << " -->\n| shape | n |";
  for (const Column& column : columns) out << " " << column.title << " |";
  out << "\n|---|---|";
  for (std::size_t k = 0; k < columns.size(); ++k) out << "---:|";
  std::vector<Series> means(columns.size());
  for (const auto& [shape, sizes] : shapes) {
    out << "\n| " << shape << " | 2^" << sizes.rbegin()->first << " |";
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const Series series = columns[k].series(sizes);
      out << " " << cell_text(columns[k], series) << " |";
      means[k].resize(means[k].empty() ? series.size() : std::min(means[k].size(), series.size()),
                      1);
      for (std::size_t round = 0; round < means[k].size(); ++round) {
        means[k][round] *= std::pow(series[round], 1 / static_cast<double>(shapes.size()));
      }
    }
  }
  if (shapes.size() > 2) {
    out << "\n| **geometric mean** | |";
    for (std::size_t k = 0; k < columns.size(); ++k)
      out << " **" << cell_text(columns[k], means[k]) << "** |";
  }
  out << "\n";
}

/// The least measured size from which `guided` is faster than `peer` in the median, at every size.
std::string crossover(const Sizes& sizes, const std::string& peer) {
  std::string least = "none";
  for (const auto& [log_n, rounds] : sizes) {
    if (median(quotients(rounds, peer, "guided")) <= 1) {
      least = "none";
    } else if (least == "none") {
      least = fmt::format("2^{}", log_n);
    }
  }
  return least;
}

void print_crossovers(std::ostream& out, const Shapes& shapes) {
  constexpr int shown_size = 20;
  out << "\n<!-- bench: crossover -->\n"
         "| shape | overtakes baseline | overtakes exact | exact / guided at 2^20 "
         "|\n|---|---:|---:|---:|\n";
  for (const auto& [shape, sizes] : shapes) {
    const auto small = sizes.find(shown_size);
    out << fmt::format(
        "| {} | {} | {} | {} |\n", shape, crossover(sizes, "baseline"), crossover(sizes, "exact"),
        small != sizes.end() ? cell_text({}, quotients(small->second, "exact", "guided")) : "");
  }
}

/// The time of the default answer at `delta` over that of `exact`, at the size where it is
/// greatest.
Column worst_default(const std::string& delta) {
  return {"worst default / exact at delta " + delta, [=](const Sizes& sizes) {
            Series worst = {0};
            for (const auto& [log_n, rounds] : sizes) {
              const Series ratios = quotients(rounds, delta, "exact");
              if (median(ratios) > median(worst)) worst = ratios;
            }
            return worst;
          }};
}

Column most_default_reads() {
  return {"most reads / n",
          [](const Sizes& sizes) {
            double most = 0;
            for (const auto& [log_n, rounds] : sizes) {
              for (const auto& [name, reads] : rounds.reads)
                most = std::max(most, std::ldexp(std::ranges::max(reads), -log_n));
            }
            return Series{most};
          },
          false};
}

}  // namespace

void print_tables(std::ostream& out, const Measurements& measurements) {
  const std::vector<Column> main = {reads("guided"), quotient("baseline", "guided"),
                                    quotient("exact", "guided"), quotient("guided", "floor")};
  const std::map<std::string, std::vector<Column>> columns = {
      {"memory", main},
      {"real", main},
      {"default",
       {{"exact / default", quotient("exact", "0.05").series},
        worst_default("0.05"),
        worst_default("0.005"),
        most_default_reads()}},
      {"finds", {reads("guided"), quotient("guided", "floor")}},
      {"growth", {reads("at 2^25", ""), reads("at 2^50", ""), quotient("at 2^50", "at 2^25")}},
      {"streams", {quotient("stream_sqrt", "baseline"), quotient("stream_polylog", "baseline")}},
      {"threads", {quotient("one thread", "two threads")}}};
  for (const auto& [group, shapes] : measurements) {
    print_table(out, group, shapes, columns.at(group));
    if (group != "memory") continue;
    print_table(out, "others", shapes,
                {quotient("basic", "guided"), quotient("improved", "guided"),
                 quotient("baseline", "exact")});
    print_crossovers(out, shapes);
  }
}

}  // namespace sublis::bench
