#include "sweep/sweep.hpp"

#include <map>

#include "config/description.hpp"
#include "config/keys.hpp"
#include "programs/adversary.hpp"
#include "sweep/cell_index.hpp"
#include "sweep/identity.hpp"
#include "sweep/own_values.hpp"
#include "sweep/paths.hpp"
#include "sweep/program_subject.hpp"

namespace sublis::experiments {
namespace {

/// The entries on which two descriptions of one instance agree.
Settings common_entries(const Settings& first, const Settings& second) {
  Settings common;
  for (const Settings::Entry& entry : first.entries()) {
    const Setting* other = second.find(entry.name);
    if (other == nullptr) continue;
    if (const auto* nested = std::get_if<Settings>(&entry.value.value())) {
      common.set(entry.name, common_entries(*nested, second.nested(entry.name)));
    } else if (detail::to_text(entry.value) == detail::to_text(*other)) {
      common.set(entry.name, entry.value);
    }
  }
  return common;
}

/// Every algorithm is right on a file that a failed step has left empty, so no gate would notice.
void refuse_empty_files(const Settings& description) {
  if (description.contains("path") && description.integer("n") == 0) {
    throw InputError(description.text("path") +
                     ": has no elements, so there is nothing to measure");
  }
  for (const Settings::Entry& entry : description.entries()) {
    if (const Settings* part = nested_instance(entry)) refuse_empty_files(*part);
  }
}

void resolve_array(Subject& subject, KnownFiles& files) {
  Instance instance = detail::make_instance(subject.spec, 1, files);
  refuse_empty_files(instance.description);
  subject.size = instance.array->size();
  subject.resolved = instance.description;
  if (mentions_key(instance.description, "seed")) {
    // A seed that the config fixes is part of the instance. The others differ on a second draw.
    subject.resolved = common_entries(instance.description,
                                      detail::make_instance(subject.spec, 2, files).description);
  }
  if (settings_hash(subject.resolved) == settings_hash(instance.description)) {
    subject.fixed = std::move(instance);
  }
  for (const std::string& path : paths_in(subject.resolved)) files.hash_whole(path);
}

Subject make_subject(const Choice& choice, const Site& site, Index exact_up_to) {
  Subject subject{.choice = &choice, .label = label_of(choice.given.values)};
  subject.spec = with_paths(without_key(choice.given.values, "label"), [&](const auto& path) {
    std::error_code unreadable;  // Then opening the file reports the cause.
    const auto parent = std::filesystem::canonical((site.folder / path).parent_path(), unreadable);
    return unreadable ? site.folder / path : parent / path.filename();
  });
  subject.generator = generator_program(subject.spec, site);
  if (subject.generator) {
    resolve_program(subject, site, exact_up_to);
  } else {
    resolve_array(subject, *site.files);
  }
  return subject;
}

std::vector<Method> methods_for_size(const Config& config, Index n, const Site& site) {
  std::vector<Method> methods;
  for (const Choice& choice : config.algorithms) {
    methods.push_back(at_path(
        choice.path, [&] { return plan_method(choice.given.values, n, config.question, site); }));
  }
  return methods;
}

}  // namespace

Sweep::Sweep(Config config, std::shared_ptr<KnownFiles> files)
    : config_(std::move(config)),
      site_{.allowed = config_.allows_programs,
            .folder = config_.folder,
            .seconds = config_.limits.seconds,
            .files = std::move(files)} {
  for (const Choice& choice : config_.instances) {
    subjects_.push_back(
        at_path(choice.path, [&] { return make_subject(choice, site_, config_.exact_up_to); }));
  }
  std::vector<Cell> all;
  std::map<Index, std::vector<Method>> methods_by_size;
  for (const Subject& subject : subjects_) {
    std::vector<Method>& methods = methods_by_size[subject.size];
    if (methods.empty()) methods = methods_for_size(config_, subject.size, site_);
    const Settings instance = with_label(
        with_fingerprints(subject.resolved, subject.generator, *site_.files), subject.label);
    for (std::size_t k = 0; k < methods.size(); ++k) {
      all.push_back({cell_id(instance, methods[k]), &subject, &config_.algorithms[k], methods[k]});
    }
  }
  require_distinct_values(all);
  const std::vector<bool> excluded = apply_exclusions(all);
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (excluded[k] || !places_.try_emplace(all[k].id, cells_.size()).second) continue;
    const Cell& cell = cells_.emplace_back(std::move(all[k]));
    at_path(cell.algorithm->path, [&] { require_runnable(cell.method); });
  }
  if (cells_.empty()) throw detail::ParameterError("exclude", "leaves nothing to run");
}

Sweep::Sweep(Config config, std::vector<Subject> subjects, std::vector<Cell> cells)
    : config_(std::move(config)), subjects_(std::move(subjects)), cells_(std::move(cells)) {
  for (std::size_t k = 0; k < cells_.size(); ++k) places_.emplace(cells_[k].id, k);
}

const Cell* Sweep::find_cell(const std::string& id) const {
  const auto place = places_.find(id);
  return place == places_.end() ? nullptr : &cells_[place->second];
}

std::vector<bool> Sweep::apply_exclusions(const std::vector<Cell>& cells) {
  std::vector<bool> excluded(cells.size());
  CellIndex index(cells);
  for (const Pattern& pattern : config_.exclusions) {
    bool idle = true;
    index.for_each_match(pattern, [&](std::size_t k) {
      excluded[k] = true;
      idle = false;
    });
    if (idle) idle_exclusions_.insert(pattern.path());
  }
  return excluded;
}

std::vector<SharedProgram> Sweep::programs() const {
  std::vector<SharedProgram> found;
  std::set<SharedProgram> seen = {nullptr};
  for (const Cell& cell : cells_) {
    for (const SharedProgram& program : {cell.subject->generator, cell.method.program}) {
      if (seen.insert(program).second) found.push_back(program);
    }
  }
  return found;
}

std::uint64_t Sweep::seed(const Cell& cell, std::int64_t trial) const {
  return trial_seed(config_.seed, cell.subject->resolved, trial);
}

Run Sweep::run(std::int64_t number) const {
  const Cell& cell = cells_[number / config_.trials];
  const Subject& subject = *cell.subject;
  const std::int64_t trial = number % config_.trials;
  Run run{.instance_label = subject.label,
          .method = cell.method,
          .seed = seed(cell, trial),
          .trial = trial,
          .cell = cell.id,
          .files = site_.files,
          .generator = subject.generator};
  if (subject.generator) {
    start_program(subject, site_, run);
  } else {
    run.instance = subject.fixed ? *subject.fixed
                                 : detail::make_instance(subject.spec, run.seed, *site_.files);
  }
  return run;
}

std::vector<std::int64_t> Sweep::schedule() const {
  std::vector<std::int64_t> numbers;
  numbers.reserve(run_count());
  for (std::int64_t trial = 0; trial < config_.trials; ++trial) {
    for (std::int64_t number = trial; number < run_count(); number += config_.trials) {
      numbers.push_back(number);
    }
  }
  return numbers;
}

}  // namespace sublis::experiments
