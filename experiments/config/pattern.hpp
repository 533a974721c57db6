#pragma once

#include <limits>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "config/json.hpp"
#include "sublis/settings.hpp"

namespace sublis::experiments {

/// How a condition sees one key of one cell. Its instance and its algorithm may both have the key.
struct Traits {
  std::vector<std::string> texts;
  std::vector<double> numbers;

  /// Adds `key`, dotted inside a nested instance, both as the config wrote it and as it was
  /// resolved.
  void add(const std::string& key, const Settings& given, const Settings& resolved);
};

/// One key of a pattern.
struct Condition {
  struct Key {
    std::string name;
    bool of_instance = true;
    bool of_algorithm = true;

    bool operator<(const Key& other) const {
      return std::tie(name, of_instance, of_algorithm) <
             std::tie(other.name, other.of_instance, other.of_algorithm);
    }
  };

  Key key;
  std::set<std::string> values;  ///< If there are none, the bounds apply.
  double at_least = -std::numeric_limits<double>::infinity();
  double at_most = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool holds(const Traits& traits) const;
};

/// Throws ParameterError, for `path`, unless a pattern could have the key `name`. The message may
/// suggest one of `others`.
void require_parameter(const std::string& name, const std::vector<std::string>& others,
                       const std::string& path);

/// Picks cells by their parameters, as in {"generator": ["f", "f_prime"], "n": {"at_least": 1e9}}.
/// docs/sweeps.md gives the rules.
class Pattern {
 public:
  /// `path` is the pattern's place in the config. Throws ParameterError for a key that no generator
  /// or algorithm has, and for a value that the key cannot take.
  Pattern(const Json& pattern, std::string path);

  [[nodiscard]] const std::string& path() const { return path_; }
  /// A cell matches if it meets them all.
  [[nodiscard]] const std::vector<Condition>& conditions() const { return conditions_; }

 private:
  std::string path_;
  std::vector<Condition> conditions_;
};

}  // namespace sublis::experiments
