#include "sublis/detail/lemmas.hpp"

#include <nlohmann/json.hpp>
#include <vector>

#include "studies/studies.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {
namespace {

/// Calls visit(name, values, seed) on arrays of about `n` elements: one of each shape a trial.
template <class Visit>
void for_each_array(Index n, StudySize size, Visit visit) {
  const std::vector<Settings> shapes = {
      {{"generator", "f"}},
      {{"generator", "f_prime"}},
      {{"generator", "two_runs"}, {"fraction", 0.2}},
      {{"generator", "jitter"}, {"spread", n / 3}},
      {{"generator", "planted"}, {"fraction", 0.6}},
      {{"generator", "interleaved"}, {"ways", 2}, {"offset", n / 4}}};
  for (Settings shape : shapes) {
    shape.set("n", n);
    for (Index trial = 0; trial < size.trials; ++trial) {
      const Instance instance = make_instance(shape, StudySize::seed(trial));
      std::vector<Value> values(instance.array->size());
      instance.array->read_range(0, values);
      visit(shape.text("generator"), values, StudySize::seed(trial));
    }
  }
}

}  // namespace

Json splitter_study(StudySize size) {
  const Index calls = size.small ? 2 : 50;
  Json rows = Json::array();
  for_each_array(
      size.small ? 600 : 12'000, size, [&](const auto& name, const auto& values, auto seed) {
        for (const double mu : {0.1, 0.4}) {
          for (const double factor : {0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 40.0, 64.0}) {
            const Settings parameters{{"preset", "literal"},       {"violation_share", mu},
                                      {"splitter_slack", 0.08},    {"splitter_balance", 0.1},
                                      {"splitter_candidates", 80}, {"strip_samples", factor}};
            const auto audit = detail::audit_find_splitter(values, parameters, calls, seed);
            rows.push_back({{"array", name},
                            {"mu", mu},
                            {"strip_samples", factor},
                            {"calls", calls},
                            {"owed", audit.owed},
                            {"missed", audit.missed},
                            {"unsafe", audit.unsafe},
                            {"bound", audit.bound},
                            {"sampled", audit.sampled}});
          }
        }
      });
  return rows;
}

Json grid_study(StudySize size) {
  Json rows = Json::array();
  for_each_array(
      size.small ? 600 : 1 << 21, size, [&](const auto& name, const auto& values, auto seed) {
        for (const int columns : {2, 3, 4, 6, 8}) {
          const double alpha = 1.0 / columns;
          const auto audit = detail::audit_grid(
              values, {{"preset", "paper"}, {"grid_precision", alpha}, {"net_confidence", 1}},
              seed);
          rows.push_back({{"array", name},
                          {"n", values.size()},
                          {"alpha", alpha},
                          {"lost", audit.lis - audit.kept},
                          {"sampled", audit.sampled}});
        }
      });
  return rows;
}

Json dichotomy_study(StudySize size) {
  Json rows = Json::array();
  for_each_array(size.small ? 600 : 4'000, size,
                 [&](const auto& name, const auto& values, auto seed) {
                   for (const double mu : {0.05, 0.1, 0.2, 0.3, 0.4, 0.5}) {
                     // Its grid boxes are narrow, so GridChain chooses by their exact LIS.
                     const Settings parameters{
                         {"preset", "literal"},    {"violation_share", mu},
                         {"grid_precision", 0.02}, {"net_precision", size.small ? 1 : 0.05},
                         {"width_threshold", 100}, {"narrow_solver", "patience"},
                         {"scoring", "leaf"},      {"inner_samples", 1}};
                     const auto audit = detail::audit_dichotomy(values, parameters, seed);
                     rows.push_back({{"array", name},
                                     {"n", values.size()},
                                     {"mu", mu},
                                     {"outside", audit.outside},
                                     {"unsafe", audit.unsafe}});
                   }
                 });
  return rows;
}

}  // namespace sublis::experiments
