#include "convert.hpp"

#include <string>
#include <variant>
#include <vector>

#include "sublis/detail/level_fields.hpp"
#include "sublis/detail/orders.hpp"

namespace sublis::python {
namespace {

using namespace py::literals;

Setting setting_of(py::handle value) {
  if (py::isinstance<py::bool_>(value)) return value.cast<bool>();
  if (py::isinstance<py::int_>(value)) return value.cast<std::int64_t>();
  if (py::isinstance<py::float_>(value)) return value.cast<double>();
  if (py::isinstance<py::dict>(value)) return settings_of(value.cast<py::dict>());
  return value.cast<std::string>();
}

Limits limits_of(const py::dict& given) {
  std::vector<detail::Parameter> declared;
  for (const char* name : {"queries", "seconds", "memory_mb"}) {
    declared.push_back({.name = name, .min = 0, .derived = "none"});
  }
  const Settings limits = detail::checked(declared, settings_of(given));
  const auto limit = [&](const char* name) {
    return limits.contains(name) ? limits.real(name) : Limits::none;
  };
  return {limit("queries"), limit("seconds"), limit("memory_mb")};
}

py::dict interval_dict(const Interval& interval) {
  return py::dict("lower"_a = interval.lower, "upper"_a = interval.upper,
                  "confidence"_a = interval.confidence, "queries"_a = interval.queries,
                  "exact"_a = interval.exact, "limit"_a = interval.limit);
}

py::dict distance_dict(const Distance& distance) {
  return py::dict("lower"_a = distance.lower, "upper"_a = distance.upper,
                  "at_most"_a = distance.at_most, "rounds"_a = distance.rounds);
}

py::dict level_dict(const LevelStatistics& level) {
  py::dict fields = dict_of(detail::level_fields(level));
  py::list phases;
  for (const std::int64_t count : level.phases) phases.append(count);
  fields["phases"] = phases;
  return fields;
}

}  // namespace

Settings settings_of(const py::dict& given) {
  Settings settings;
  for (const auto& [name, value] : given) settings.set(name.cast<std::string>(), setting_of(value));
  return settings;
}

py::dict dict_of(const Settings& settings) {
  const auto object_of = []<class T>(const T& held) -> py::object {
    if constexpr (std::is_same_v<T, Settings>) {
      return dict_of(held);
    } else {
      return py::cast(held);
    }
  };
  py::dict fields;
  for (const auto& [name, value] : settings.entries())
    fields[name.c_str()] = std::visit(object_of, value.value());
  return fields;
}

Options options_of(const py::dict& given) {
  Options options{.algorithm = given["algorithm"].cast<std::string>(),
                  .parameters = settings_of(given["parameters"]),
                  .seed = given["seed"].cast<std::uint64_t>(),
                  .interval = given["interval"].cast<bool>(),
                  .threads = given["threads"].cast<int>(),
                  .limits = limits_of(given["limits"]),
                  .certify = given["certify"].cast<bool>(),
                  .confidence = given["confidence"].cast<double>(),
                  .order = detail::order_named(given["order"].cast<std::string>())};
  if (!given["progress"].is_none()) {
    // The library may copy the options without the GIL, so the count of references is our own.
    options.progress =
        [show = std::make_shared<py::object>(given["progress"])](const Interval& interval) {
          const py::gil_scoped_acquire gil;
          (*show)(interval_dict(interval));
        };
  }
  return options;
}

py::dict dict_of(const Result& result) {
  py::list levels;
  for (const LevelStatistics& level : result.levels) levels.append(level_dict(level));
  py::dict fields("estimate"_a = result.estimate, "memory"_a = result.memory,
                  "queries"_a = result.queries, "seconds"_a = result.seconds,
                  "algorithm"_a = result.algorithm, "parameters"_a = dict_of(result.parameters),
                  "levels"_a = levels, "certified"_a = result.certified, "loose"_a = result.loose,
                  "ranked"_a = result.ranked);
  if (result.interval) fields["interval"] = interval_dict(*result.interval);
  if (result.distance) fields["distance"] = distance_dict(*result.distance);
  return fields;
}

}  // namespace sublis::python
