#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "runner/truth.hpp"
#include "search/quest.hpp"
#include "search/sketch.hpp"
#include "store/journal.hpp"

namespace sublis::experiments {

/// One run of the algorithm, as a search sees it. Errors and lengths are shares of n.
struct Evaluation {
  std::uint64_t seed = 0;
  /// The objective: the absolute error, the queries or the width. A run that was stopped scores 0,
  /// unless queries are sought: it then scores the limit on them.
  double score = 0;
  std::optional<double> error;
  std::optional<double> lis;
  std::int64_t queries = 0;
  std::string stopped;  ///< The limit that it passed, or why it failed. Empty if it finished.
};

Json evaluation_json(const Evaluation& evaluation);

double mean_score(std::span<const Evaluation> evaluations);

/// The root mean square of the scores' distances from their mean.
double score_spread(std::span<const Evaluation> evaluations);

/// The uses of seeds. Each has its own, so that no figure rests on the runs that chose it.
enum class Stage { explore, select, shrink, confirm };

struct Trial {
  const Sketch* sketch = nullptr;
  std::uint64_t seed = 0;
};

/// Makes the runs of a search, and keeps each in a journal. A search is a function of its quest,
/// so it resumes by starting again and finding its runs there.
class Evaluator {
 public:
  /// `made` is called after each run that was not in the journal, from one thread at a time.
  Evaluator(const Quest& quest, const std::filesystem::path& journal, int jobs,
            std::function<void()> made);

  [[nodiscard]] const Quest& quest() const { return quest_; }
  [[nodiscard]] int jobs() const { return jobs_; }
  [[nodiscard]] std::int64_t saved() const { return std::ssize(known_); }

  /// Seed number `number` of a stage.
  [[nodiscard]] std::uint64_t seed(Stage stage, std::int64_t number) const;

  /// The trials of `sketch` on the first `count` seeds of a stage.
  [[nodiscard]] std::vector<Trial> trials(const Sketch& sketch, Stage stage, int count) const;

  /// Their evaluations, in the same order, made on all threads.
  std::vector<Evaluation> evaluate(std::span<const Trial> trials);

 private:
  Evaluation run(const Settings& spec, std::uint64_t seed);

  const Quest& quest_;
  int jobs_;
  std::function<void()> made_;
  Truths truths_;
  std::mutex mutex_;
  Journal journal_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, Evaluation> known_;  ///< By instance and seed.
};

}  // namespace sublis::experiments
