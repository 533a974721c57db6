#include "sweep/swept_axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <span>
#include <unordered_map>

#include "config/keys.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t most_course_values = 6;

using Keys = std::vector<std::string>;
using Line = std::vector<const Cell*>;

/// The values of `choice` on the axes `keys`, or on all others, as one text.
std::string place_on(const Choice& choice, const Keys& keys, bool others = false) {
  std::string place;
  for (const auto& [key, value] : choice.given.axes.entries()) {
    if ((std::ranges::count(keys, key) == 0) == others) place += detail::to_text(value) + '\0';
  }
  return place;
}

std::size_t steps_on(std::span<const Choice> entry, const Keys& keys) {
  std::set<std::string> places;
  for (const Choice& choice : entry) places.insert(place_on(choice, keys));
  return places.size();
}

/// The keys of each axis. Keys are paired if some combination of their values is missing.
std::vector<Keys> keys_by_axis(std::span<const Choice> entry) {
  std::vector<Keys> axes;
  for (const Settings::Entry& axis : entry.front().given.axes.entries()) {
    const std::size_t steps = steps_on(entry, {axis.name});
    if (steps < 2) continue;
    const auto partner = std::ranges::find_if(axes, [&](Keys keys) {
      const std::size_t product = steps * steps_on(entry, keys);
      keys.push_back(axis.name);
      return steps_on(entry, keys) < product;
    });
    (partner == axes.end() ? axes.emplace_back() : *partner).push_back(axis.name);
  }
  return axes;
}

/// The entry's cells, in sets that differ only on the axis `keys`.
std::vector<Line> lines_along(const Keys& keys, const Line& cells, bool of_instance) {
  std::vector<Line> lines;
  std::map<std::pair<std::string, const Choice*>, std::size_t> places;
  for (const Cell* cell : cells) {
    const Choice* own = of_instance ? cell->subject->choice : cell->algorithm;
    const Choice* other = of_instance ? cell->algorithm : cell->subject->choice;
    const auto [place, added] =
        places.try_emplace({place_on(*own, keys, /*others=*/true), other}, lines.size());
    (added ? lines.emplace_back() : lines[place->second]).push_back(cell);
  }
  return lines;
}

/// The first few of `values`, if they are not all the same.
std::optional<Course> changing_course(const std::string& key,
                                      const std::vector<const Setting*>& values) {
  const std::string start = detail::to_text(*values.front());
  if (std::ranges::all_of(values,
                          [&](const Setting* value) { return detail::to_text(*value) == start; }))
    return std::nullopt;
  Course course{.key = key};
  for (const Setting* value :
       std::span(values).first(std::min(values.size(), most_course_values))) {
    const auto* real = std::get_if<double>(&value->value());
    course.values.push_back(real != nullptr ? fmt::format("{:.4g}", *real)
                                            : detail::to_text(*value));
  }
  return course;
}

const Settings* nested_in(const Setting* value) {
  return value != nullptr ? std::get_if<Settings>(&value->value()) : nullptr;
}

/// Adds the parameters that `given` does not set, and that differ within `line`.
void add_derived(const std::vector<const Settings*>& line, const Settings& given,
                 const std::string& parent, std::vector<Course>& derived) {
  for (const Settings::Entry& first : line.front()->entries()) {
    const std::string key = key_path(parent, first.name);
    std::vector<const Setting*> values;
    std::vector<const Settings*> nested;
    for (const Settings* settings : line) {
      if (const Setting* value = settings->find(first.name)) values.push_back(value);
      if (const Settings* inner = nested_in(settings->find(first.name))) nested.push_back(inner);
    }
    if (!nested.empty()) {
      const Settings* inner = nested_in(given.find(first.name));
      add_derived(nested, inner != nullptr ? *inner : Settings(), key, derived);
    } else if (!given.contains(first.name) && std::ranges::count(derived, key, &Course::key) == 0) {
      if (std::optional<Course> course = changing_course(key, values))
        derived.push_back(std::move(*course));
    }
  }
}

SweptAxis swept_axis(std::span<const Choice> entry, const Keys& keys, const Line& cells,
                     bool of_instance) {
  SweptAxis axis{.entry = entry.front().path, .steps = steps_on(entry, keys)};
  bool of_kinds =
      false;  // Two generators or algorithms differ in their defaults as a matter of course.
  for (const std::string& key : keys) {
    Course& course = axis.keys.emplace_back(Course{.key = key});
    of_kinds |= key == "name" || key.ends_with("generator") ||
                std::holds_alternative<Settings>(entry.front().given.axes.find(key)->value());
    std::set<std::string> seen;
    for (const Choice& choice : entry) {
      if (seen.size() == most_course_values) break;
      if (seen.insert(place_on(choice, keys)).second)
        course.values.push_back(detail::to_text(*choice.given.axes.find(key)));
    }
  }
  if (of_kinds) return axis;
  std::set<std::vector<const Settings*>> seen;  // Cells share their instances and their plans.
  for (const Line& line : lines_along(keys, cells, of_instance)) {
    std::vector<const Settings*> instances;
    std::vector<const Settings*> plans;
    for (const Cell* cell : line) {
      instances.push_back(&cell->subject->resolved);
      plans.push_back(&cell->method.plan->parameters);
    }
    if (of_instance && seen.insert(instances).second)
      add_derived(instances, line.front()->subject->choice->given.values, "", axis.derived);
    if (seen.insert(plans).second)
      add_derived(plans, line.front()->algorithm->given.values, "", axis.derived);
  }
  return axis;
}

Json courses_json(const std::vector<Course>& courses) {
  Json json = Json::object();
  for (const Course& course : courses) json[course.key] = course.values;
  return json;
}

}  // namespace

std::vector<SweptAxis> swept_axes(const Sweep& sweep) {
  std::unordered_map<std::string, Line> by_entry;
  for (const Cell& cell : sweep.cells()) {
    by_entry[cell.subject->choice->path].push_back(&cell);
    by_entry[cell.algorithm->path].push_back(&cell);
  }
  std::vector<SweptAxis> axes;
  for (const bool of_instance : {true, false}) {
    const std::vector<Choice>& choices =
        of_instance ? sweep.config().instances : sweep.config().algorithms;
    for (auto first = choices.begin(); first != choices.end();) {
      const auto end = std::find_if(first, choices.end(),
                                    [&](const Choice& one) { return one.path != first->path; });
      const std::span entry(first, end);
      for (const Keys& keys : keys_by_axis(entry))
        axes.push_back(swept_axis(entry, keys, by_entry[first->path], of_instance));
      first = end;
    }
  }
  return axes;
}

Json axes_json(const std::vector<SweptAxis>& axes) {
  Json json = Json::array();
  for (const SweptAxis& axis : axes) {
    json.push_back({{"entry", axis.entry},
                    {"steps", axis.steps},
                    {"keys", courses_json(axis.keys)},
                    {"derived", courses_json(axis.derived)}});
  }
  return json;
}

}  // namespace sublis::experiments
