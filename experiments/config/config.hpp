#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "config/axes.hpp"
#include "config/json.hpp"
#include "config/pattern.hpp"
#include "config/question.hpp"
#include "config/size.hpp"
#include "sublis/limits.hpp"
#include "sublis/oracle.hpp"

namespace sublis::experiments {

inline constexpr Index default_exact_up_to = Index{1} << 26;

/// One instance or one algorithm: an entry of the config, with a value chosen on each of its axes.
struct Choice {
  std::string path;  ///< The entry's place, such as "instances[2]".
  Combination given;
};

/// A config whose shape is valid. `Sweep` checks the parameters of its instances and algorithms.
struct Config {
  std::string name;
  std::filesystem::path folder;  ///< Absolute. Paths in the config start here.
  std::uint64_t seed = 1;
  std::int64_t trials = 1;
  Question question;  ///< For the algorithms that do not say.
  Index exact_up_to = default_exact_up_to;
  Limits limits;
  std::vector<Choice> instances;
  std::vector<Choice> algorithms;
  std::vector<Pattern> exclusions;
  /// The whole config, "claims" included, with overrides applied and defaults filled in.
  std::shared_ptr<const Json> document;
  /// Whether the user lets it start programs. Nothing in a config can set this.
  bool allows_programs = false;
};

/// Reads a config and applies each KEY=VALUE of `overrides`. Throws InputError, naming the key.
Config load_config(const std::filesystem::path& file, std::span<const std::string> overrides = {});

/// The single values and the limits of a config's `document`. Throws InputError, naming the key.
Config config_without_entries(const Json& document);

}  // namespace sublis::experiments
