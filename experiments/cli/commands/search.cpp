#include <fmt/format.h>

#include <ostream>

#include "cli/input.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/search_text.hpp"
#include "cli/sweep_request.hpp"
#include "cli/text.hpp"
#include "runner/execute.hpp"
#include "search/search_folder.hpp"

namespace sublis::experiments {
namespace {

Quest given_quest(const Arguments& arguments) {
  Quest quest{.algorithm = {{"name", given_algorithm(arguments)}}};
  const Settings parameters = given_parameters(arguments);
  quest.objective = arguments.choice("objective", {"error", "queries", "interval_width"});
  quest.strategy = arguments.choice("strategy", {"climb", "random"});
  quest.seed = given_seed(arguments);
  quest.depth = static_cast<int>(arguments.integer("depth", quest.depth, 1, 24));
  quest.limits = given_limits(arguments, quest.limits);
  quest.evaluations = arguments.integer("evaluations", 0, 1, max_runs);
  quest.finds = static_cast<int>(arguments.integer("finds", quest.finds, 1, 100));

  const Index given_n = arguments.integer("n", 0, least_search_length, max_size);
  const detail::Plan plan = detail::make_plan(given_algorithm(arguments), parameters,
                                              std::max(given_n, least_search_length));
  // A config is easier to read with numbers in place of the text that was typed.
  for (const auto& [name, text] : parameters.entries()) {
    const Setting* checked = plan.parameters.find(name);
    quest.algorithm.set(name, checked != nullptr ? *checked : text);
  }
  quest.n = given_n > 0 ? given_n : affordable_length(quest);
  make_method(quest.algorithm, quest.n);
  return quest;
}

/// A stopped run has no error or interval, which must not pass for a small one.
void require_a_score(const Quest& quest, const Exploration& exploration) {
  std::int64_t stopped = 0;
  for (const auto& [cause, count] : exploration.stopped) stopped += count;
  if (stopped < quest.evaluations || quest.objective == "queries") return;
  throw std::runtime_error("no run finished (" + exploration.stopped.begin()->first +
                           "); raise --limit, or lower --n");
}

int run_search(const Arguments& arguments, const Console& console) {
  const Quest quest = given_quest(arguments);
  const int jobs = given_jobs(arguments);
  const SearchFolder folder(arguments.text("out"), writer_on(console, Work::search), quest,
                            arguments.has("fresh"));
  const InterruptNotice notice;
  std::optional<Progress> progress;
  Evaluator evaluator(quest, folder.journal(), jobs, [&] {
    if (progress) progress->advance();
  });
  console.note(fmt::format("search: {} at n = {} on {}; {} saved",
                           counted(static_cast<double>(quest.evaluations), "evaluation"),
                           length_text(quest.n), counted(jobs, "thread"),
                           counted(static_cast<double>(evaluator.saved()), "run")));

  progress.emplace(console, std::max<std::int64_t>(0, quest.evaluations - evaluator.saved()));
  auto written = std::chrono::steady_clock::now();
  const Exploration exploration = explore(evaluator, [&](const Exploration& so_far) {
    progress->remark("leader: " + score_text(quest, so_far.milestones.back().leader));
    if (seconds_since(written) < 5) return;
    folder.write_progress(so_far);
    written = std::chrono::steady_clock::now();
  });
  progress.reset();
  folder.write_progress(exploration);
  require_a_score(quest, exploration);

  const std::vector<Find> finds =
      confirmed_finds(evaluator, exploration.archive, [&](int number, int count) {
        console.note(fmt::format("Shrinking and confirming {} of {}", number, count));
      });
  folder.write_finds(exploration, finds);
  console.out << search_text(quest, exploration, finds);
  console.note("The finds are in " + folder.config().string() + ", a config for 'sublis run'");
  return exit_success;
}

}  // namespace

Command search_command() {
  return {
      .name = "search",
      .summary = "Seek the instances on which an algorithm does worst",
      .details =
          "It climbs from random nestings of generators, shrinks the worst of each kind, confirms "
          "them on fresh seeds, and writes them to DIR/found.json. The same command resumes a "
          "search, and a larger --evaluations goes on with one.",
      .options =
          {{.name = "algorithm",
            .value = "NAME",
            .help = "one that 'sublis list' shows",
            .required = true},
           param_option(),
           {.name = "objective",
            .value = "WHAT",
            .help = "error (the default), queries or interval_width"},
           {.name = "evaluations",
            .value = "N",
            .help = "the runs to explore with; shrinking and confirming take more",
            .required = true},
           seed_option(),
           {.name = "out", .value = "DIR", .help = "the folder of the search", .required = true},
           {.name = "n",
            .value = "N",
            .help = "the length of the arrays (default 2^44, or what the algorithm can afford)"},
           {.name = "depth",
            .value = "N",
            .help = "the most obstacles within one another (default 6)"},
           {.name = "finds", .value = "N", .help = "the most instances to report (default 5)"},
           {.name = "strategy",
            .value = "HOW",
            .help = "climb (the default), or random to draw from the same space"},
           {.name = "limit",
            .value = "KEY=VALUE",
            .help = "stop a run at so many queries (default 4e8), memory_mb (1024) or seconds",
            .repeatable = true},
           jobs_option(),
           {.name = "fresh", .help = "move the folder's search to previous/ and start anew"}},
      .examples = {"sublis search --algorithm guided --evaluations 2000 --out results/worst",
                   "sublis search --algorithm basic --param levels=3 --depth 2 --objective queries "
                   "--evaluations 500 --out results/costly"},
      .run = run_search};
}

}  // namespace sublis::experiments
