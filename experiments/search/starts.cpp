#include "search/starts.hpp"

#include <fmt/format.h>

#include "config/config.hpp"
#include "config/description.hpp"
#include "config/keys.hpp"
#include "config/registries.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

/// Such as "zoo.json: instances[2] (hard, block=10)".
std::string start_name(const std::filesystem::path& config, const Choice& choice) {
  std::string details = label_of(choice.given.values);
  for (const auto& [name, value] : choice.given.axes.entries()) {
    if (name != "label")
      details += (details.empty() ? "" : ", ") + name + "=" + detail::to_text(value);
  }
  return config.string() + ": " + choice.path + (details.empty() ? "" : " (" + details + ")");
}

/// Equal for two sketches only if they give the same array. Empty if this one gives none.
std::optional<std::uint64_t> array_id(const Sketch& sketch) {
  try {
    return settings_hash(make_instance(instance_of(sketch)).description);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// A sketch of the very array that `spec` gave, whose description is `built`.
Sketch faithful_sketch(const Settings& spec, const Settings& built) {
  Sketch sketch = sketch_of(spec);
  if (sketch.length == 0) sketch.length = built.integer("n");
  // The description spells out every length and seed, so it serves where they depend on spelling.
  if (array_id(sketch) != settings_hash(built)) sketch = sketch_of(built);
  if (sketch.numbers.contains("seed") && sketch.numbers.integer("seed") == 1) {
    sketch.numbers = without_key(sketch.numbers, "seed");  // It goes without saying.
  }
  // A part with a length of its own stands in the way of most edits.
  const std::optional<std::uint64_t> array = array_id(sketch);
  for (const Spot& spot : spots_of(sketch)) {
    if (spot.sketch == &sketch || spot.sketch->length == 0) continue;
    const Index length = std::exchange(spot.sketch->length, 0);
    if (array_id(sketch) != array) spot.sketch->length = length;
  }
  return sketch;
}

/// The sketch of `spec`, or why it cannot be a start. Throws InputError if it is faulty.
std::variant<Sketch, std::string> start_sketch(const Settings& spec, const Quest& quest,
                                               Index length) {
  const Setting* generator = spec.find("generator");
  if (generator != nullptr && detail::to_text(*generator) == command_name) {
    return "a search cannot vary a program";
  }
  if (mentions_key(spec, "path")) return "a search cannot vary a file";
  Sketch sketch = faithful_sketch(spec, make_instance(spec).description);
  if (length > 0) sketch.length = length;
  if (sketch.length < least_search_length) {
    return fmt::format("it has fewer than {} elements", least_search_length);
  }
  if (const std::optional<std::string> cause = objection(quest, sketch)) return *cause;
  try {
    require_runnable(quest.method(sketch.length));
  } catch (const InputError& refusal) {
    return refusal.what();
  }
  return sketch;
}

}  // namespace

std::vector<Start> starts_in(
    const std::filesystem::path& config, const Quest& quest, Index length,
    const std::function<void(const std::string& name, const std::string& cause)>& left_out) {
  return in_source(config.string(), [&] {
    std::vector<Start> starts;
    const Config loaded = load_config(config);
    for (const Choice& choice : loaded.instances) {
      const auto start = at_path(choice.path, [&] {
        return start_sketch(without_key(choice.given.values, "label"), quest, length);
      });
      if (const auto* sketch = std::get_if<Sketch>(&start)) {
        starts.push_back({start_name(config, choice), *sketch});
      } else {
        left_out(start_name(config, choice), std::get<std::string>(start));
      }
    }
    if (starts.empty()) throw InputError("has no instance that this search can start from");
    return starts;
  });
}

}  // namespace sublis::experiments
