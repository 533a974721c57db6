#include <ostream>

#include "cli/input.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_options.hpp"
#include "wording/search_text.hpp"
#include "workflows/run_search.hpp"

namespace sublis::experiments {
namespace {

Quest given_quest(const Arguments& arguments) {
  Quest quest{.algorithm = {{"name", given_algorithm(arguments)}}};
  const Settings parameters = given_parameters(arguments);
  for (const auto& [name, value] : parameters.entries()) quest.algorithm.set(name, value);
  quest.objective = arguments.choice("objective", {"error", "queries", "interval_width"});
  quest.strategy = arguments.choice("strategy", {"climb", "random"});
  quest.seed = given_seed(arguments);
  quest.depth = static_cast<int>(arguments.integer("depth", quest.depth, 1, 24));
  quest.limits = given_limits(arguments, quest.limits);
  quest.evaluations = arguments.integer("evaluations", 0, 1, max_runs);
  quest.finds = static_cast<int>(arguments.integer("finds", quest.finds, 1, 100));
  quest.n = arguments.integer("n", 0, least_search_length, max_size);
  quest.site = given_site(arguments);
  return quest;
}

int search_worst_cases(const Arguments& arguments, const Console& console) {
  const std::span<const std::string> configs = arguments.all("from");
  const SearchRequest request{.folder = arguments.text("out"),
                              .configs = {configs.begin(), configs.end()},
                              .jobs = given_jobs(arguments),
                              .fresh = arguments.has("fresh")};
  Progress progress(console);
  const Quest quest = settled_quest(given_quest(arguments), request.configs, progress);
  const InterruptNotice notice;
  try {
    const Searched searched = run_search(quest, request, progress);
    console.out << search_text(quest, searched.exploration, searched.finds);
  } catch (const NoRunFinished& failure) {
    console.error(std::string(failure.what()) +
                  (quest.algorithm.contains("command") ? "" : "; raise --limit, or lower --n"));
    return exit_failure;
  }
  console.note("The finds are in " + (request.folder / found_name).string() +
               ", a config for 'sublis run'");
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
           allow_commands_option(),
           {.name = "objective",
            .value = "WHAT",
            .help = "error (the default), queries or interval_width"},
           {.name = "evaluations",
            .value = "N",
            .help = "the runs to explore with; shrinking and confirming take more",
            .required = true},
           seed_option(),
           {.name = "out", .value = "DIR", .help = "the folder of the search", .required = true},
           {.name = "from",
            .value = "CONFIG",
            .help = "also start from that config's instances",
            .repeatable = true},
           {.name = "n",
            .value = "N",
            .help = "the length of the arrays (default 2^44, or what the algorithm can afford; a "
                    "start keeps its own)"},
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
                   "sublis search --algorithm guided --from results/worst/found.json --evaluations "
                   "500 --out results/worse",
                   "sublis search --algorithm basic --param levels=3 --depth 2 --objective queries "
                   "--evaluations 500 --out results/costly"},
      .run = search_worst_cases};
}

}  // namespace sublis::experiments
