#include "search/evaluator.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "config/config.hpp"
#include "runner/execute.hpp"
#include "sublis/detail/parallel.hpp"
#include "sublis/detail/random.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

Evaluation stored_evaluation(const Json& line) {
  Evaluation evaluation{.seed = line.at("seed"),
                        .score = line.at("score"),
                        .queries = line.at("queries"),
                        .stopped = line.value("stopped", "")};
  if (line.contains("error")) evaluation.error = line.at("error");
  if (line.contains("lis")) evaluation.lis = line.at("lis");
  return evaluation;
}

double score_of(const Record& record, const Quest& quest, double n) {
  const auto queries = static_cast<double>(record.result.queries);
  if (quest.objective == "queries") {
    return record.status == Status::limit ? quest.limits.queries : queries;
  }
  if (record.status != Status::ok) return 0;
  if (quest.needs_truth()) return std::fabs(record.error().value_or(0));
  const Interval interval = record.result.interval.value_or(Interval{});
  return (interval.upper - interval.lower) / n;
}

}  // namespace

Json evaluation_json(const Evaluation& evaluation) {
  Json json = {
      {"seed", evaluation.seed}, {"score", evaluation.score}, {"queries", evaluation.queries}};
  if (evaluation.error) json["error"] = *evaluation.error;
  if (evaluation.lis) json["lis"] = *evaluation.lis;
  if (!evaluation.stopped.empty()) json["stopped"] = evaluation.stopped;
  return json;
}

double mean_score(std::span<const Evaluation> evaluations) {
  double sum = 0;
  for (const Evaluation& evaluation : evaluations) sum += evaluation.score;
  return sum / static_cast<double>(evaluations.size());
}

double score_spread(std::span<const Evaluation> evaluations) {
  const double mean = mean_score(evaluations);
  double squares = 0;
  for (const Evaluation& evaluation : evaluations) squares += std::pow(evaluation.score - mean, 2);
  return std::sqrt(squares / static_cast<double>(evaluations.size()));
}

Evaluator::Evaluator(const Quest& quest, const std::filesystem::path& journal, int jobs,
                     std::function<void()> made)
    : quest_(quest),
      jobs_(jobs),
      made_(std::move(made)),
      truths_(default_exact_up_to),
      journal_(journal) {
  for_each_line(journal, [&](const std::string& text, bool) {
    try {
      const Json line = parse_json(text);
      const std::uint64_t instance = settings_hash(json_settings(line.at("instance")));
      known_.try_emplace({instance, line.at("seed")}, stored_evaluation(line));
    } catch (const std::exception&) {
      // A damaged line stays in the file, and its run is made again.
    }
  });
}

std::uint64_t Evaluator::seed(Stage stage, std::int64_t number) const {
  return detail::Random(quest_.seed).fork(stage).bits(number) >> 11;  // JSON holds 53 bits.
}

std::vector<Trial> Evaluator::trials(const Sketch& sketch, Stage stage, int count) const {
  std::vector<Trial> list;
  list.reserve(count);
  for (int k = 0; k < count; ++k) list.push_back({&sketch, seed(stage, k)});
  return list;
}

std::vector<Evaluation> Evaluator::evaluate(std::span<const Trial> trials) {
  std::vector<Evaluation> evaluations(trials.size());
  detail::in_parallel(jobs_, trials.size(), [&](std::size_t k) {
    const Settings spec = instance_of(*trials[k].sketch);
    const std::pair key(settings_hash(spec), trials[k].seed);
    std::unique_lock lock(mutex_);
    if (!known_.contains(key)) {
      lock.unlock();
      const Evaluation evaluation = run(spec, key.second);
      lock.lock();
      if (known_.try_emplace(key, evaluation).second) {
        Json line = evaluation_json(evaluation);
        line["instance"] = settings_json(spec);
        journal_.append(json_line(line));
        made_();
      }
    }
    evaluations[k] = known_.at(key);
  });
  return evaluations;
}

Evaluation Evaluator::run(const Settings& spec, std::uint64_t seed) {
  Run next{.instance = make_instance(spec), .seed = seed};
  const Index size = next.instance.array->size();
  next.method = quest_.method(size);
  const Record record = execute_or_record_failure(next, {.limits = quest_.limits}, truths_);
  const auto n = static_cast<double>(size);
  Evaluation evaluation{.seed = seed,
                        .score = score_of(record, quest_, n),
                        .error = record.error(),
                        .queries = record.result.queries,
                        .stopped = record.cause};
  if (record.truth) evaluation.lis = record.truth->lis / n;
  return evaluation;
}

}  // namespace sublis::experiments
