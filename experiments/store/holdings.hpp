#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "store/standing.hpp"

namespace sublis::experiments {

/// How many lines of one kind there are, and where the first is.
struct Finding {
  std::int64_t count = 0;
  std::string first;  ///< Such as "out/runs.jsonl:3".
};

/// Sorts the lines of record files, and picks the best record of each run of a sweep: one that is
/// not stale before one that is, then `ok` before `limit` before `error`, then the first. Only a
/// few bytes are held for each line.
class Holdings {
 public:
  enum class Origin : std::uint8_t {
    own,    ///< runs.jsonl or a shard's file, in the folder that is being written.
    spare,  ///< What that folder keeps of other configs.
    other   ///< Another folder.
  };
  enum class Fate : std::uint8_t { chosen, unused, replaced, damaged, blank };

  struct Policy {
    std::string build;  ///< A record of any other build is stale.
    /// If set, it accepts the runs whose `error` records are passed over, so that they run again.
    std::function<bool(std::int64_t number)> retried;
    /// If set, it accepts the runs that are made again whatever their records say.
    std::function<bool(std::int64_t number)> renewed;
  };

  /// Lines of `spare` files count only if they are chosen.
  struct Findings {
    Finding foreign;      ///< Records of no run of the sweep, in `other` files.
    Finding outdated;     ///< The same in `own` files.
    Finding duplicate;    ///< Further records of a run.
    Finding conflicting;  ///< Those of them in which one build gave another result.
    Finding damaged;      ///< Lines that are no records, a torn last line aside.
    Finding replaced;     ///< Records of runs that are `renewed`.
    Finding stale;        ///< Chosen records of another build.
  };

  /// `sweep` must outlive this object.
  Holdings(const Sweep& sweep, Policy policy);

  /// Throws InputError if the file cannot be read, or is of a later schema.
  void read(const std::filesystem::path& path, Origin origin);

  [[nodiscard]] Findings findings() const;
  /// The numbers of the runs that have no record, in the order of the sweep's schedule.
  [[nodiscard]] std::vector<std::int64_t> missing() const;
  /// Whether the chosen records are all in the file `path`, and it has nothing else.
  [[nodiscard]] bool are_just(const std::filesystem::path& path) const;

  /// Reads the files again. Throws InputError if a line has changed.
  void for_each(const std::function<void(const std::string& line, Fate, Origin)>& visit) const;

 private:
  struct Line {
    std::uint32_t hash = 0;
    Fate fate = Fate::blank;
  };
  struct Source {
    std::filesystem::path path;
    Origin origin = Origin::own;
    std::vector<Line> lines;
  };
  struct Pick {
    std::uint32_t source = 0;
    std::uint32_t line = 0;
    std::uint32_t build = 0;   ///< A hash.
    std::uint32_t result = 0;  ///< A hash.
    Status status = Status::error;
    bool present = false;
    bool stale = false;
  };

  Fate sort_line(const std::string& line, bool ended);
  Fate sort_record(const Json& record);
  Fate offer(std::int64_t number, const Pick& pick);
  void count(Finding& finding, std::size_t source, std::size_t line) const;
  /// Counts the line that is being read, unless it is a spare one.
  void count_current(Finding& finding) const;

  const Sweep& sweep_;
  Policy policy_;
  std::vector<Source> sources_;
  std::vector<Pick> picks_;  ///< By run number.
  Findings findings_;
};

}  // namespace sublis::experiments
