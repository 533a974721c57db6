#include "programs/rival.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

namespace sublis::experiments {
namespace {

/// No limit on reads would ever stop a loop of requests for none.
constexpr int most_empty_reads = 10'000;

std::vector<Index> asked_indices(Conversation& talk, const Json& message, Index n) {
  const auto list = message.find("read");
  if (list == message.end() || !list->is_array()) {
    talk.refuse(message, R"({"read": [3, 17]} or {"estimate": 412.5})");
  }
  std::vector<Index> indices;
  indices.reserve(list->size());
  for (const Json& entry : *list) {
    const Index index = whole_number(entry).value_or(-1);
    if (index < 0 || index >= n) {
      talk.fail(fmt::format(
          "asked for the index {}, which is out of range: an index is an integer from 0 to {}",
          excerpt(json_line(entry)), n - 1));
    }
    indices.push_back(index);
  }
  return indices;
}

/// Claims rest on errors of at most n, so only a rounding error may take an estimate out of range.
double stated_estimate(Conversation& talk, const Json& stated, Index n) {
  const auto size = static_cast<double>(n);
  const double estimate = stated.is_number() ? stated.get<double>() : -size;
  const double kept = std::clamp(estimate, 0.0, size);
  if (std::fabs(estimate - kept) > 1e-12 * size) {
    talk.fail(fmt::format("gave the estimate {}, which is not a number from 0 to {}",
                          excerpt(json_line(stated)), n));
  }
  return kept;
}

}  // namespace

Result Rival::estimate(detail::Plan plan, const Oracle& array, const Options& options,
                       detail::Inspection inspection) {
  detail::Algorithm bound = *plan.algorithm;
  bound.run = detail::run_guest(std::bind_front(&Rival::serve, this, options.seed));
  plan.algorithm = &bound;
  return detail::planned_estimate(plan, array, options, inspection);
}

double Rival::serve(std::uint64_t seed, const Oracle& array, double allowance,
                    const std::function<void()>& check_time) {
  talk_ = std::make_unique<Conversation>(program_, program_->timeout(), check_time);
  Json message = talk_->begin(array.size(), seed, allowance);
  double reads = 0;
  for (int empty_reads = 0; !message.contains("estimate");) {
    const std::vector<Index> indices = asked_indices(*talk_, message, array.size());
    empty_reads = indices.empty() ? empty_reads + 1 : 0;
    if (empty_reads > most_empty_reads) talk_->fail("flooded its output with reads of no index");
    reads += static_cast<double>(indices.size());
    if (reads > allowance) {
      talk_->fail(fmt::format("asked for {:.0f} reads in all, and its query_budget is {:.0f}",
                              reads, allowance));
    }
    std::vector<Value> values(indices.size());
    array.read(indices, values);
    message = talk_->send("values", values);
  }
  return stated_estimate(*talk_, message.at("estimate"), array.size());
}

}  // namespace sublis::experiments
