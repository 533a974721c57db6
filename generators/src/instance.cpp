#include "sublis/instance.hpp"

#include <algorithm>

#include "families/family.hpp"
#include "storage/loaded.hpp"

namespace sublis {
namespace detail {
namespace {

const Generator& named_generator(const Settings& spec) {
  static const Parameter choice = [] {
    Parameter names{.name = "generator", .type = ParameterType::choice};
    for (const Generator& generator : generators()) names.choices.push_back(generator.name);
    return names;
  }();
  const Setting* given = spec.find(choice.name);
  if (given == nullptr) {
    throw ParameterError(choice.name, "is required (a name such as 'sorted' or 'file')");
  }
  return *std::ranges::find(generators(), to_text(checked(choice, *given)), &Generator::name);
}

Settings resolve_spec(const Generator& generator, const Settings& spec, std::uint64_t seed) {
  Settings given;
  if (std::ranges::count(generator.parameters, "seed", &Parameter::name) > 0) {
    given.set("seed", seed & max_array_seed);
  }
  for (const Settings::Entry& entry : spec.entries()) {
    if (entry.name != "generator") given.set(entry.name, entry.value);
  }
  return checked(generator.parameters, given);
}

/// Whether the array is built from parts, of which none is random.
bool has_only_fixed_parts(const Settings& settings) {
  bool has_parts = false;
  for (const Settings::Entry& entry : settings.entries()) {
    const auto* part = std::get_if<Settings>(&entry.value.value());
    if (part == nullptr) continue;
    if (part->contains("seed")) return false;
    has_parts = true;
  }
  return has_parts;
}

Settings describe_shape(const Generator& generator, const Settings& settings, Index n) {
  Settings description = {{"generator", generator.name}, {"n", n}};
  for (const Parameter& parameter : generator.parameters) {
    const Setting* value = settings.find(parameter.name);
    if (value == nullptr || parameter.name == "n") continue;
    if (parameter.name == "seed" && !generator.mixes_at_random && has_only_fixed_parts(settings)) {
      continue;
    }
    description.set(parameter.name, *value);
  }
  return description;
}

}  // namespace

Shape make_shape(Settings& spec, std::uint64_t seed, InputFiles& files) {
  const Generator& generator = named_generator(spec);
  Settings settings = resolve_spec(generator, spec, seed);
  Shape shape = generator.make ? generator.make(settings) : generator.assemble(settings, files);
  const Index n = shape.array->size();
  if (n <= 1) shape.lis = exactly(n);
  if (shape.lis) shape.lis->length = std::min(shape.lis->length, static_cast<double>(n));
  spec = describe_shape(generator, settings, n);
  return shape;
}

Shape make_part(Settings& settings, const std::string& key, std::optional<Index> size,
                std::uint64_t seed, InputFiles& files) {
  Settings spec = settings.nested(key);
  if (size && !spec.contains("n")) spec.set("n", *size);
  try {
    Shape part = make_shape(spec, seed, files);
    if (spec.text("generator") == "file") {
      part = files.array({{"part", spec}}, [&] { return narrowed_for_nesting(part); });
    }
    settings.set(key, std::move(spec));
    return part;
  } catch (const ParameterError& error) {
    throw ParameterError(key + "." + error.key(), error.problem());
  }
}

Instance make_instance(const Settings& spec, std::uint64_t seed, InputFiles& files) {
  Settings description = spec;
  Shape shape = make_shape(description, seed, files);
  return {.array = shape.array,
          .lis = shape.lis,
          .description = std::move(description),
          .distinct = shape.tie_distance >= shape.array->size()};
}

}  // namespace detail

Instance make_instance(const Settings& spec, std::uint64_t seed) {
  detail::InputFiles files;
  return detail::make_instance(spec, seed, files);
}

}  // namespace sublis
