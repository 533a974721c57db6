#pragma once

#include <span>
#include <string>
#include <vector>

#include "config/json.hpp"
#include "sublis/detail/parameter.hpp"

namespace sublis::experiments {

/// The one declaration of a figure or of a table, in a config and anywhere else. Besides these keys
/// it may have the pattern "where". docs/figures.md describes them all.
struct Exhibit {
  std::string section;                    ///< The config's list of them.
  std::vector<detail::Parameter> values;  ///< The keys that hold one value.
  std::vector<detail::Parameter> names;   ///< Those that name one or more parameters or metrics.
  std::vector<detail::Parameter> labels;  ///< Those that give a text for each name of another key.
};

const Exhibit& figure_exhibit();
const Exhibit& table_exhibit();

/// What a name may be besides a parameter. A metric may end in a statistic, as in "queries.max".
struct ExhibitWords {
  std::vector<std::string> keys;
  std::vector<std::string> metrics;
  std::vector<std::string> statistics;
  std::vector<std::string> exponents;  ///< Of the growth fits. Only a table's value may be one.
};

const ExhibitWords& exhibit_words();

/// `given` with its defaults filled in, and with each of its `names` and `labels` as a list.
/// Whether some cell has those names is left open. Throws ParameterError.
Json checked_exhibit(const Exhibit& exhibit, const Json& given);

/// Checks the figures and the tables of a config. Throws ParameterError, naming the key.
void require_valid_exhibits(const Json& document);

}  // namespace sublis::experiments
