#include "store/saved_sweep.hpp"

#include <nlohmann/json.hpp>
#include <unordered_map>

#include "config/description.hpp"
#include "config/keys.hpp"
#include "config/registries.hpp"
#include "store/folder.hpp"

namespace sublis::experiments {
namespace {

Choice saved_choice(const Json& given) {
  return {given.at("entry").get<std::string>(),
          {json_settings(given.at("values")), json_settings(given.at("axes"))}};
}

/// The part of `cell` that says what was asked.
Json saved_question(const Json& cell) {
  Json asked = Json::object();
  for (const std::string_view name : Question::keys) {
    if (const std::string key(name); cell.contains(key)) asked[key] = cell.at(key);
  }
  return asked;
}

Method saved_method(const Json& cell) {
  const Settings described = json_settings(cell.at("algorithm"));
  const detail::Plan plan{.algorithm = &known_algorithm(described.text("name")),
                          .parameters = without_key(without_key(described, "name"), "label")};
  const Question question = Question{.is_default = cell.value("auto", false)}.overridden_by(
      json_settings(saved_question(cell)));
  return {std::make_shared<const detail::Plan>(plan), label_of(described), question};
}

/// Values that are made once for each distinct piece of JSON.
template <class T>
struct Distinct {
  std::vector<T> values;
  std::unordered_map<std::string, std::size_t> places;

  template <class Make>
  std::size_t place(const Json& key, const Make& make) {
    const auto [found, added] = places.try_emplace(json_line(key), values.size());
    if (added) values.push_back(make());
    return found->second;
  }
};

class SavedCells {
 public:
  void add(const Json& cell) {
    const Json& instance = cell.at("given").at("instance");
    const Json& algorithm = cell.at("given").at("algorithm");
    const std::size_t subject = instances_.place(instance, [&] {
      const Settings described = json_settings(cell.at("instance"));
      subjects_.push_back({.label = label_of(described),
                           .spec = without_key(described, "label"),
                           .resolved = without_key(described, "label"),
                           .size = described.integer("n")});
      return saved_choice(instance);
    });
    const std::size_t method = methods_.place(
        Json::array({cell.at("algorithm"), saved_question(cell), cell.value("auto", false)}),
        [&] { return saved_method(cell); });
    cells_.push_back({.id = cell.at("id").get<std::string>(), .method = methods_.values[method]});
    links_.emplace_back(subject,
                        algorithms_.place(algorithm, [&] { return saved_choice(algorithm); }));
  }

  /// The pointers are set last, when no vector will grow again.
  Sweep take_sweep(Config config) {
    if (cells_.empty()) throw InputError("has no cells");
    require_few_runs(static_cast<double>(cells_.size()), static_cast<double>(config.trials));
    config.instances = std::move(instances_.values);
    config.algorithms = std::move(algorithms_.values);
    for (std::size_t k = 0; k < subjects_.size(); ++k) subjects_[k].choice = &config.instances[k];
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      cells_[k].subject = &subjects_[links_[k].first];
      cells_[k].algorithm = &config.algorithms[links_[k].second];
    }
    return {std::move(config), std::move(subjects_), std::move(cells_)};
  }

 private:
  Distinct<Choice> instances_;
  Distinct<Choice> algorithms_;
  Distinct<Method> methods_;
  std::vector<Subject> subjects_;
  std::vector<Cell> cells_;
  std::vector<std::pair<std::size_t, std::size_t>> links_;
};

}  // namespace

SavedSweep read_saved_sweep(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / manifest_name;
  std::error_code unreadable;
  if (!std::filesystem::exists(path, unreadable)) {
    throw InputError(folder.string() + " is not a result folder: cannot read its " + manifest_name);
  }
  return in_source(path.string(), [&]() -> SavedSweep {
    try {
      SavedCells cells;
      const auto head = std::make_shared<const Json>(
          read_cell_document(path, [&](const Json& cell) { cells.add(cell); }));
      if (!head->at("build").is_string()) throw InputError("has no build");
      Config config = config_without_entries(head->at("config"));
      config.folder = head->value("base", "");
      return {head, cells.take_sweep(std::move(config))};
    } catch (const Json::exception& damage) {
      throw InputError(damage.what());
    }
  });
}

}  // namespace sublis::experiments
