#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "config/config.hpp"
#include "sweep/run.hpp"

namespace sublis::experiments {

/// An instance of a sweep, across its trials.
struct Subject {
  const Choice* choice = nullptr;
  std::string label;
  Settings spec;      ///< For `make_instance`.
  Settings resolved;  ///< The description, without the seeds that change from trial to trial.
  Index size = 0;
  std::optional<Instance> fixed;  ///< The array, if it is the same in every trial.
  SharedProgram generator;        ///< Set for the generator "command".
  std::string size_failure;       ///< Why that program did not give its length, if it did not.
};

/// One instance under one algorithm.
struct Cell {
  std::string id;
  const Subject* subject = nullptr;
  const Choice* algorithm = nullptr;
  Method method;
};

/// The runs of a config. Run number r is trial r % trials of cell r / trials. Nothing is held for
/// each run, so the memory is linear in the number of cells.
class Sweep {
 public:
  /// Opens every file and resolves every cell. Cells that turn out equal, labels included, are kept
  /// once. Throws InputError, naming the key, for any run that could not start; and
  /// ForbiddenProgram. A generator that is a program is started, to learn its length.
  explicit Sweep(Config config, std::shared_ptr<KnownFiles> files = std::make_shared<KnownFiles>());
  /// From parts that are resolved already, and point into each other.
  Sweep(Config config, std::vector<Subject> subjects, std::vector<Cell> cells);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;

  [[nodiscard]] const Config& config() const { return config_; }
  [[nodiscard]] const std::vector<Subject>& subjects() const { return subjects_; }
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] std::int64_t run_count() const { return std::ssize(cells_) * config_.trials; }
  /// `cell` is one of `cells()`.
  [[nodiscard]] std::int64_t run_number(const Cell& cell, std::int64_t trial) const {
    return (&cell - cells_.data()) * config_.trials + trial;
  }
  /// Null if no cell has this id.
  [[nodiscard]] const Cell* find_cell(const std::string& id) const;
  /// The places of the patterns in "exclude" that match no cell.
  [[nodiscard]] const std::set<std::string>& idle_exclusions() const { return idle_exclusions_; }

  [[nodiscard]] KnownFiles& files() const { return *site_.files; }
  /// The programs that its runs start, each once.
  [[nodiscard]] std::vector<SharedProgram> programs() const;

  [[nodiscard]] std::uint64_t seed(const Cell& cell, std::int64_t trial) const;

  /// Safe to call from several threads. It starts the generator, if that is a program.
  [[nodiscard]] Run run(std::int64_t number) const;

  /// Every run number, trial by trial. In this order any stretch of runs has a fair mix of cheap
  /// and costly cells, so the time left can be predicted.
  [[nodiscard]] std::vector<std::int64_t> schedule() const;

 private:
  /// Which of `cells` are left out. Notes the idle patterns.
  std::vector<bool> apply_exclusions(const std::vector<Cell>& cells);

  Config config_;
  std::vector<Subject> subjects_;
  std::vector<Cell> cells_;
  std::unordered_map<std::string, std::size_t> places_;  ///< Of the cells, by id.
  std::set<std::string> idle_exclusions_;
  Site site_;
};

}  // namespace sublis::experiments
