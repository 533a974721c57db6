#include "workflows/run_search.hpp"

#include <fmt/format.h>

#include <map>

#include "runner/execute.hpp"
#include "search/search_folder.hpp"
#include "search/starts.hpp"
#include "wording/search_text.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

std::vector<Start> distinct_starts(const Quest& quest, const Paths& configs, Index length,
                                   Listener& listener) {
  const auto left_out = [&](const std::string& name, const std::string& cause) {
    listener.warn(fmt::format("{} is left out{}: {}", name,
                              length > 0 ? " at n = " + length_text(length) : "", cause));
  };
  std::vector<Start> starts;
  std::map<std::uint64_t, std::string> names;
  for (const std::filesystem::path& config : configs) {
    for (Start& start : starts_in(config, quest, length, left_out)) {
      if (const auto [first, is_new] = names.try_emplace(id_of(start.sketch), start.name); is_new) {
        starts.push_back(std::move(start));
      } else {
        listener.note(start.name + " repeats " + first->second);
      }
    }
  }
  if (std::ssize(starts) > quest.evaluations) {
    throw InputError(fmt::format("the {} starts need at least as many evaluations", starts.size()));
  }
  return starts;
}

void warn_of_stopped_starts(const Quest& quest, const Exploration& exploration,
                            Listener& listener) {
  for (std::size_t k = 0; k < quest.starts.size(); ++k) {
    const std::string& cause = exploration.starts[k].runs.front().stopped;
    if (!cause.empty()) listener.warn(quest.starts[k].name + ": its run did not finish: " + cause);
  }
}

void require_a_score(const Quest& quest, const Exploration& exploration) {
  std::int64_t stopped = 0;
  for (const auto& [cause, count] : exploration.stopped) stopped += count;
  if (stopped < quest.evaluations || quest.objective == "queries") return;
  throw NoRunFinished("no run finished (" + exploration.stopped.begin()->first + ")");
}

Exploration explore_and_store(const Quest& quest, Evaluator& evaluator, const SearchFolder& folder,
                              Listener& listener) {
  listener.begin(std::max<std::int64_t>(0, quest.evaluations - evaluator.saved()));
  auto written = std::chrono::steady_clock::now();
  Exploration exploration = explore(evaluator, [&](const Exploration& so_far) {
    listener.remark("leader: " + score_text(quest, so_far.milestones.back().leader));
    if (seconds_since(written) < 5) return;
    folder.write_progress(so_far);
    written = std::chrono::steady_clock::now();
  });
  listener.end();
  folder.write_progress(exploration);
  return exploration;
}

}  // namespace

Quest settled_quest(Quest quest, const Paths& configs, Listener& listener) {
  const Settings given = quest.algorithm;
  const Method method = quest.method(std::max(quest.n, least_search_length));
  // A config is easier to read with numbers in place of the text that was typed.
  for (const Settings::Entry& entry : given.entries()) {
    if (const Setting* checked = method.plan->parameters.find(entry.name))
      quest.algorithm.set(entry.name, *checked);
  }
  const Index given_length = quest.n;
  if (quest.n == 0) quest.n = affordable_length(quest);
  require_runnable(quest.method(quest.n));
  quest.starts = distinct_starts(quest, configs, given_length, listener);
  return quest;
}

Searched run_search(const Quest& quest, const SearchRequest& request, Listener& listener) {
  const SearchFolder folder(request.folder, listener.writer(Work::search, request.configs), quest,
                            request.fresh);
  bool exploring = true;
  Evaluator evaluator(quest, folder.journal(), request.jobs, [&] {
    if (exploring) listener.advance();
  });
  const std::string from =
      quest.starts.empty()
          ? ""
          : " from " + counted(static_cast<double>(quest.starts.size()), "start") + " and draws";
  listener.note(fmt::format("search: {}{} at n = {} on {}; {} saved",
                            counted(static_cast<double>(quest.evaluations), "evaluation"), from,
                            length_text(quest.n), counted(request.jobs, "thread"),
                            counted(static_cast<double>(evaluator.saved()), "run")));
  Searched searched{.exploration = explore_and_store(quest, evaluator, folder, listener)};
  exploring = false;
  warn_of_stopped_starts(quest, searched.exploration, listener);
  require_a_score(quest, searched.exploration);
  searched.finds = confirmed_finds(evaluator, searched.exploration, [&](int number, int count) {
    listener.note(fmt::format("Shrinking and confirming {} of {}", number, count));
  });
  folder.write_finds(searched.exploration, searched.finds);
  return searched;
}

}  // namespace sublis::experiments
