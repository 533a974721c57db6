#include "wording/search_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

std::string amount_text(const Quest& quest, double score) {
  return quest.objective == "queries" ? count_text(score) : fixed_share_text(score, 3) + " n";
}

/// Such as "LIS 0.400 n, estimate 0.251 n, 4,800,000 queries", as means over the finished runs.
std::string facts_text(const Find& find) {
  const std::optional<double> lis = find.runs.front().lis;
  double finished = 0;
  double estimates = 0;
  double queries = 0;
  for (const Evaluation& run : find.runs) {
    if (!run.stopped.empty()) continue;
    finished += 1;
    estimates += lis.value_or(0) + run.error.value_or(0);  // So that an estimate of 0 stays 0.
    queries += static_cast<double>(run.queries);
  }
  std::string text = lis ? "LIS " + fixed_share_text(*lis, 3) + " n" : "LIS unknown";
  if (lis && finished > 0) text += ", estimate " + fixed_share_text(estimates / finished, 3) + " n";
  if (finished > 0) text += ", " + count_text(queries / finished) + " queries";
  const double stopped = static_cast<double>(find.runs.size()) - finished;
  return stopped > 0 ? text + ", " + counted(stopped, "run") + " stopped" : text;
}

/// Such as "shrunk from 9 generators to 4".
std::string origin_text(const Quest& quest, const Find& find) {
  const auto start = std::ranges::find(quest.starts, id_of(find.sketch),
                                       [](const Start& one) { return id_of(one.sketch); });
  if (start != quest.starts.end()) return "it is the start " + start->name;
  return fmt::format("shrunk from {} to {}", counted(find.size_before, "generator"),
                     size_of(find.sketch));
}

std::string find_text(const Quest& quest, const Find& find, const std::string& label) {
  const auto [least, most] = std::ranges::minmax(find.runs, {}, &Evaluation::score);
  const std::string length =
      quest.starts.empty() ? "" : " at n = " + length_text(find.sketch.length);
  std::string text =
      fmt::format("{}: {} (from {} to {}){}\n  {}; {}\n", label, score_text(quest, find.score()),
                  amount_text(quest, least.score), amount_text(quest, most.score), length,
                  facts_text(find), origin_text(quest, find));
  for (const std::string& line : outline_of(find.sketch)) text += "    " + line + '\n';
  return text;
}

}  // namespace

std::string score_text(const Quest& quest, double score) {
  const std::string amount = amount_text(quest, score);
  if (quest.objective == "queries") return amount + " queries";
  return (quest.needs_interval() ? "width " : "error ") + amount;
}

std::string search_text(const Quest& quest, const Exploration& exploration,
                        std::span<const Find> finds) {
  std::string text;
  for (std::size_t k = 0; k < finds.size(); ++k)
    text += find_text(quest, finds[k], find_label(k)) + '\n';
  text += fmt::format("Each figure is a mean over {} fresh seeds{}.\n", confirming_seeds,
                      quest.starts.empty() ? ", at n = " + length_text(quest.n) : "");
  text += fmt::format("The search met {} in {}; the costliest run made {} queries.\n",
                      counted(static_cast<double>(exploration.milestones.back().kinds), "kind"),
                      counted(static_cast<double>(quest.evaluations), "evaluation"),
                      count_text(static_cast<double>(exploration.most_queries)));
  for (const auto& [cause, count] : exploration.stopped) {
    text +=
        fmt::format("{} did not finish: {}.\n", counted(static_cast<double>(count), "run"), cause);
  }
  return text;
}

}  // namespace sublis::experiments
