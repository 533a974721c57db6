#include "wording/catalogue_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "config/registries.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

std::string listed_bound(double bound) {
  int exponent = 0;
  const bool power_of_two = std::frexp(bound, &exponent) == 0.5 && std::abs(exponent) > 16;
  return power_of_two ? fmt::format("2^{}", exponent - 1) : fmt::format("{}", bound);
}

std::string listed_values(const detail::Parameter& parameter) {
  using Type = detail::ParameterType;
  if (parameter.type == Type::flag) return "true or false";
  if (parameter.type == Type::text) return "text";
  if (parameter.type == Type::instance) return "an instance";
  if (parameter.type == Type::object) return "an object";
  if (parameter.type == Type::choice)
    return fmt::format("{}", fmt::join(parameter.choices, " or "));
  std::string text = parameter.type == Type::integer ? "an integer" : "a number";
  if (std::isfinite(parameter.min)) text += " from " + listed_bound(parameter.min);
  if (std::isfinite(parameter.max)) text += " up to " + listed_bound(parameter.max);
  return text;
}

std::string listed_default(const detail::Parameter& parameter) {
  if (parameter.fallback) return "default " + detail::to_text(*parameter.fallback);
  return parameter.derived.empty() ? "required" : "default: " + parameter.derived;
}

/// A generator or an algorithm.
template <class Entry>
std::string listed_entry(const Entry& entry, bool whole = true) {
  Table table("ll", 4, /*wrap=*/true);
  for (const detail::Parameter& parameter : entry.parameters) {
    if (parameter.advanced && !whole) continue;
    table.add({parameter.name + (parameter.symbol.empty() ? "" : " (" + parameter.symbol + ")"),
               fmt::format("{} [{}; {}]", parameter.help, listed_values(parameter),
                           listed_default(parameter))});
  }
  const auto advanced = std::ranges::count(entry.parameters, true, &detail::Parameter::advanced);
  if (advanced > 0 && !whole) table.add({"...", fmt::format("{} advanced parameters", advanced)});
  return fmt::format("\n  {}\n{}", wrapped(entry.name + ": " + entry.help, 2), table.text());
}

template <class Entry>
void add_overview(Table& table, const Entry& entry) {
  std::vector<std::string> names;
  for (const detail::Parameter& parameter : entry.parameters) {
    if (!parameter.advanced) names.push_back(parameter.name);
  }
  if (names.size() < entry.parameters.size()) names.emplace_back("...");
  table.add({entry.name,
             entry.help + (names.empty() ? "" : fmt::format(" [{}]", fmt::join(names, ", ")))});
}

std::string auto_help() {
  return fmt::format(
      "a proved answer: exact up to n = {}, and beyond that guided with a certificate",
      listed_bound(detail::auto_exact_size));
}

std::string listed_auto() { return "\n  auto: " + auto_help() + "\n"; }

std::string listed_name(const std::string& name, bool whole) {
  std::vector<std::string> names = {"auto"};
  if (name == names.front()) return listed_auto();
  std::string text;  // "command" is one of each.
  const auto search = [&](const auto& registry) {
    for (const auto& entry : registry) {
      if (entry.name == name) text += listed_entry(entry, whole);
      names.push_back(entry.name);
    }
  };
  search(known_generators());
  search(known_algorithms());
  if (!text.empty()) return text;
  throw InputError("no generator or algorithm is called '" + name + "'; " +
                   detail::suggestion(name, names));
}

}  // namespace

std::string overview_text() {
  Table generators("ll", 2, /*wrap=*/true);
  for (const auto& generator : known_generators()) add_overview(generators, generator);
  Table algorithms("ll", 2, /*wrap=*/true);
  algorithms.add({"auto", auto_help() + " [those of guided]"});
  for (const auto& algorithm : known_algorithms()) add_overview(algorithms, algorithm);
  return "Generators\n" + generators.text() + "\nAlgorithms\n" + algorithms.text();
}

std::string catalogue_text() {
  std::string text = "Generators\n";
  for (const auto& generator : known_generators()) text += listed_entry(generator);
  text += "\nAlgorithms\n" + listed_auto();
  for (const auto& algorithm : known_algorithms()) text += listed_entry(algorithm);
  return text;
}

std::string catalogue_text(const std::string& name, bool whole) {
  return listed_name(name, whole).substr(1);
}

}  // namespace sublis::experiments
