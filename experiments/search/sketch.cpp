#include "search/sketch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <cmath>
#include <set>

#include "sublis/detail/generator.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

const char* place_name(const Sketch& sketch) {
  if (sketch.generator == "concat") return "rank";
  return sketch.generator == "weave" ? "offset" : nullptr;
}

double share_of_part(const Sketch& sketch, std::size_t k) {
  double total = 0;
  for (const Sketch& part : sketch.parts) total += part.share;
  return total > 0 ? sketch.parts[k].share / total : 0;
}

/// A long power of two as a config may spell it.
Setting spelt(const Setting& value) {
  const auto* whole = std::get_if<std::int64_t>(&value.value());
  const bool power = whole != nullptr && std::has_single_bit(static_cast<std::uint64_t>(*whole));
  return power && *whole >= 1024 ? Setting(length_text(*whole)) : value;
}

/// The key of part number `k` in an instance.
std::string part_key(const Sketch& sketch, std::size_t k) {
  if (has_numbered_parts(sketch)) return "part" + std::to_string(k + 1);
  return sketch.generator == "inflate" && k == 0 ? "outer" : "inner";
}

const std::vector<detail::Parameter>& parameters_of(const std::string& generator) {
  return std::ranges::find(detail::generators(), generator, &detail::Generator::name)->parameters;
}

Settings spelt_out(const Sketch& sketch) {
  Settings spec = {{"generator", sketch.generator}};
  if (sketch.length > 0) spec.set("n", spelt(sketch.length));
  for (const auto& entry : sketch.numbers.entries()) spec.set(entry.name, spelt(entry.value));
  for (std::size_t k = 0; k < sketch.parts.size(); ++k) {
    const Sketch& part = sketch.parts[k];
    const std::string number = std::to_string(k + 1);
    if (has_numbered_parts(sketch) && sketch.parts.size() > 1) {
      const Index whole = std::llround(part.share);
      spec.set("share" + number,
               static_cast<double>(whole) == part.share ? Setting(whole) : part.share);
    }
    if (const char* place = place_name(sketch)) spec.set(place + number, spelt(part.place));
    spec.set(part_key(sketch, k), spelt_out(part));
  }
  return spec;
}

void add_spots(Sketch& sketch, Index length, std::vector<Spot>& spots) {
  spots.push_back({&sketch, length});
  for (std::size_t k = 0; k < sketch.parts.size(); ++k) {
    add_spots(sketch.parts[k], part_length(sketch, k, length), spots);
  }
}

void add_ingredients(const Sketch& sketch, std::set<std::string>& names) {
  if (!sketch.parts.empty()) names.insert(sketch.generator);
  for (const Sketch& part : sketch.parts) add_ingredients(part, names);
}

/// What part number `k` is to `sketch`, such as "25%, offset 2^30: ".
std::string role_text(const Sketch& sketch, std::size_t k) {
  if (sketch.generator == "inflate") return k == 0 ? "outer: " : "inner: ";
  if (sketch.parts.size() == 1) return "";
  const double percent = 100 * share_of_part(sketch, k);
  std::string share = percent < 1 ? "under 1%" : fmt::format("{:.0f}%", percent);
  if (percent > 99) share = "over 99%";
  const char* place = place_name(sketch);
  if (place == nullptr) return share + ": ";
  return fmt::format("{}, {} {}: ", share, place, length_text(sketch.parts[k].place));
}

}  // namespace

bool has_numbered_parts(const Sketch& sketch) {
  return sketch.generator == "mosaic" || place_name(sketch) != nullptr;
}

Index part_length(const Sketch& sketch, std::size_t k, Index length) {
  if (sketch.parts[k].length > 0) return sketch.parts[k].length;
  if (sketch.generator == "mosaic") return std::min(length, sketch.numbers.integer("tile"));
  if (sketch.generator == "inflate") {
    return std::max<Index>(1, length / std::max<Index>(1, sketch.parts[1 - k].length));
  }
  if (sketch.generator != "concat") return length;
  return std::max<Index>(
      1, static_cast<Index>(share_of_part(sketch, k) * static_cast<double>(length)));
}

Settings instance_of(const Sketch& sketch) {
  Settings spec = spelt_out(sketch);
  const auto& declared = parameters_of(sketch.generator);
  if (!spec.contains("seed") &&
      std::ranges::count(declared, "seed", &detail::Parameter::name) > 0) {
    spec.set("seed", 1);
  }
  return spec;
}

Sketch sketch_of(const Settings& spec) {
  Sketch sketch{spec.text("generator")};
  Settings given;  // Checked one by one, since a part need not have its "n".
  for (const detail::Parameter& parameter : parameters_of(sketch.generator)) {
    if (const Setting* value = spec.find(parameter.name)) {
      given.set(parameter.name, detail::checked(parameter, *value));
    }
  }
  for (const auto& [name, value] : given.entries()) {
    const bool numbered = std::isdigit(name.back()) != 0;
    if (const auto* nested = std::get_if<Settings>(&value.value())) {
      Sketch& part = sketch.parts.emplace_back(sketch_of(*nested));
      if (!numbered) continue;
      const auto own = [&, digit = name.back()](std::string key, double fallback) {
        key += digit;
        return given.contains(key) ? given.real(key) : fallback;
      };
      part.share = own("share", 1);
      if (const char* place = place_name(sketch)) part.place = static_cast<Index>(own(place, 0));
    } else if (name == "n") {
      sketch.length = given.integer(name);
    } else if (!numbered) {
      sketch.numbers.set(name, value);
    }
  }
  return sketch;
}

std::uint64_t id_of(const Sketch& sketch) { return settings_hash(instance_of(sketch)); }

std::vector<Spot> spots_of(Sketch& sketch) {
  std::vector<Spot> spots;
  add_spots(sketch, sketch.length, spots);
  return spots;
}

void replace(Sketch& sketch, Sketch other) {
  other.share = sketch.share;
  other.place = sketch.place;
  other.length = sketch.length;
  sketch = std::move(other);
}

int size_of(const Sketch& sketch) {
  int size = 1;
  for (const Sketch& part : sketch.parts) size += size_of(part);
  return size;
}

int depth_of(const Sketch& sketch) {
  if (sketch.generator == "inflate") return depth_of(sketch.parts[0]) + depth_of(sketch.parts[1]);
  static const std::set<std::string> plain = {"sorted", "constant", "mosaic", "mirror"};
  int within = 0;
  for (const Sketch& part : sketch.parts) within = std::max(within, depth_of(part));
  return within + (plain.contains(sketch.generator) ? 0 : 1);
}

std::string ingredients_of(const Sketch& sketch) {
  std::set<std::string> names;
  add_ingredients(sketch, names);
  names.erase("mirror");
  return names.empty() ? sketch.generator : fmt::format("{}", fmt::join(names, ", "));
}

std::vector<std::string> outline_of(const Sketch& sketch) {
  std::vector<std::string> lines = {sketch.generator};
  for (const auto& [name, value] : sketch.numbers.entries()) {
    const auto* whole = std::get_if<std::int64_t>(&value.value());
    lines[0] +=
        " " + name + "=" + (whole != nullptr ? length_text(*whole) : detail::to_text(value));
  }
  for (std::size_t k = 0; k < sketch.parts.size(); ++k) {
    std::vector<std::string> own = outline_of(sketch.parts[k]);
    own[0] = role_text(sketch, k) + own[0];
    if (sketch.parts[k].length > 0) own[0] += " n=" + length_text(sketch.parts[k].length);
    for (const std::string& line : own) lines.push_back("  " + line);
  }
  return lines;
}

std::string length_text(Index length) {
  const int twos = std::countr_zero(static_cast<std::uint64_t>(length));
  if (length < 1024 || twos < 8) return std::to_string(length);
  const Index odd = length >> twos;
  return odd == 1 ? fmt::format("2^{}", twos) : fmt::format("{}*2^{}", odd, twos);
}

}  // namespace sublis::experiments
