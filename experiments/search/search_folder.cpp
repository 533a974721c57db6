#include "search/search_folder.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "config/keys.hpp"
#include "disk/whole_file.hpp"
#include "store/build_info.hpp"
#include "store/views_json.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

Json find_json(const Find& find, const std::string& label) {
  const auto array = make_instance(instance_of(find.sketch)).array;
  Json runs = Json::array();
  for (const Evaluation& run : find.runs) runs.push_back(evaluation_json(run));
  return {{"label", label},
          {"kind", find.kind},
          {"score", find.score()},
          {"size", size_of(find.sketch)},
          {"size_before", find.size_before},
          {"outline", outline_of(find.sketch)},
          {"instance", settings_json(instance_of(find.sketch))},
          {"runs", runs},
          {"views", views_json(detail::views_of(*array, array->size() / 3))}};
}

/// The algorithm as a config in `folder` must name it.
Settings found_algorithm(const Quest& quest, const fs::path& folder) {
  Settings algorithm = quest.algorithm;
  if (const SharedProgram program = quest.method(quest.n).program) {
    algorithm.set("folder", fs::relative(program->folder(), folder).string());
  }
  return algorithm;
}

Json found_config(const Quest& quest, std::span<const Find> finds, const fs::path& folder) {
  Json instances = Json::array();
  for (std::size_t k = 0; k < finds.size(); ++k) {
    instances.push_back({{"label", find_label(k)}});
    instances.back().update(settings_json(instance_of(finds[k].sketch)));
  }
  Json limits = limits_json(quest.limits);
  if (quest.limits.seconds == Limits::none) limits.erase("seconds");
  return {{"schema", schema_version},
          {"name", "found"},
          {"seed", quest.seed},
          {"trials", confirming_seeds},
          {"interval", quest.needs_interval()},
          {"limits", limits},
          {"instances", instances},
          {"algorithms", Json::array({settings_json(found_algorithm(quest, folder))})}};
}

}  // namespace

SearchFolder::SearchFolder(const fs::path& path, Writer writer, const Quest& quest, bool fresh)
    : folder_(path, std::move(writer)), quest_(quest) {
  if (fresh) folder_.start_afresh();
  const bool resumed = is_ours(path / search_name);
  if (resumed) require_same_search();
  folder_.withdraw_report();
  if (!resumed) write_progress({});
}

void SearchFolder::require_same_search() const {
  const fs::path path = folder_.path() / search_name;
  const Json stored = in_source(path.string(), [&] { return parse_json(read_whole(path)); });
  if (!stored.is_object() || !stored.contains("quest") || !stored["quest"].is_object()) {
    throw Obstacle(Obstacle::Kind::other_search, path.string() + " does not describe a search");
  }
  const auto refuse = [&](const std::string& difference) {
    throw Obstacle(Obstacle::Kind::other_search,
                   fmt::format("{} holds a search {}", folder_.path().string(), difference));
  };
  if (stored.value("build", Json()) != build_info().id) refuse("from another build");
  const Json wanted = parse_json(json_line(quest_json(quest_)));  // No limit is stored as null.
  for (const auto& item : wanted.items()) {
    if (stored["quest"].value(item.key(), Json()) != item.value()) {
      refuse(item.key() == "fingerprint" ? "of a program whose files have changed since"
                                         : "with another value of '" + item.key() + "'");
    }
  }
  if (const SharedProgram program = quest_.method(quest_.n).program;
      program && !program->has_known_code()) {
    refuse("of a program that names no file with its code, and so may have changed since");
  }
  // A shorter search would replace its finds by poorer ones.
  if (stored.value("evaluations", Json()) > quest_.evaluations) refuse("of more evaluations");
  if (stored.value("most_finds", Json()) > quest_.finds) refuse("for more finds");
}

Json SearchFolder::document(const Exploration& exploration) const {
  Json progress = Json::array();
  for (const Milestone& step : exploration.milestones) {
    progress.push_back(
        {{"evaluations", step.evaluations}, {"leader", step.leader}, {"kinds", step.kinds}});
  }
  return {{"schema", schema_version},
          {"version", build_info().version},
          {"build", build_info().id},
          {"commit", build_info().commit},
          {"quest", quest_json(quest_)},
          {"evaluations", quest_.evaluations},
          {"most_finds", quest_.finds},
          {"finished", false},
          {"most_queries", exploration.most_queries},
          {"stopped", exploration.stopped},
          {"progress", progress},
          {"finds", Json::array()}};
}

void SearchFolder::write_progress(const Exploration& exploration) const {
  write_whole(folder_.path() / search_name, json_line(document(exploration)) + '\n');
}

void SearchFolder::write_finds(const Exploration& exploration, std::span<const Find> finds) const {
  folder_.withdraw_report();
  const std::string text = found_config(quest_, finds, folder_.path()).dump(2) + '\n';
  if (read_whole(config()) != text) folder_.set_aside(config());
  write_whole(config(), text);
  Json whole = document(exploration);
  whole["finished"] = true;
  for (std::size_t k = 0; k < finds.size(); ++k) {
    whole["finds"].push_back(find_json(finds[k], find_label(k)));
  }
  write_whole(folder_.path() / search_name, json_line(whole) + '\n');
}

}  // namespace sublis::experiments
