#include <fmt/format.h>

#include <array>
#include <cstdlib>

#include "search/draw.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t most_parts = 5;

/// Lengths move on a logarithmic scale: mostly a little, and now and then far.
Index nudged_length(Dice& dice, Index length) {
  static constexpr std::array reaches = {1.5, 1.5, 1.5, 6.0, 6.0, 24.0};
  const double reach = dice.one_of(reaches);
  return dice.scaled(length, -reach, reach);
}

/// `share` times a factor from a half to two, to two digits.
double nudged_share(Dice& dice, double share) {
  const std::string digits = fmt::format("{:.2g}", share * std::exp2(2 * dice.unit() - 1));
  return std::strtod(digits.c_str(), nullptr);
}

void nudge_number(Dice& dice, Sketch& sketch) {
  const Settings::Entry entry = dice.one_of(sketch.numbers.entries());
  if (const auto* length = std::get_if<std::int64_t>(&entry.value.value())) {
    sketch.numbers.set(entry.name, nudged_length(dice, *length));
  } else {
    sketch.numbers.set(entry.name, nudged_share(dice, sketch.numbers.real(entry.name)));
  }
}

void nudge_part(Dice& dice, Sketch& sketch, Index length) {
  Sketch& part = dice.one_of(sketch.parts);
  if (sketch.generator == "inflate") {
    if (part.length > 0) part.length = nudged_length(dice, part.length);
  } else if (sketch.generator == "mosaic" || dice.chance(0.5)) {
    part.share = nudged_share(dice, part.share);
  } else if (sketch.generator == "weave" && part.place > 0 && dice.chance(0.8)) {
    part.place = nudged_length(dice, part.place);
  } else {
    part.place = dice.chance(0.3) ? 0 : draw_place(dice, sketch, length);
  }
}

/// Multiplies every scale within `sketch` by 2^bits, which keeps their ratios.
void rescale(Sketch& sketch, int bits) {
  const auto moved = [&](Index length) {
    return Dice::round_length(std::ldexp(static_cast<double>(length), bits));
  };
  for (const char* name : {"tile", "block", "gap", "offset"}) {
    if (sketch.numbers.contains(name))
      sketch.numbers.set(name, moved(sketch.numbers.integer(name)));
  }
  for (Sketch& part : sketch.parts) {
    if (sketch.generator == "weave" && part.place > 0) part.place = moved(part.place);
    rescale(part, bits);
  }
}

int bits_between(Index from, Index to) {
  return static_cast<int>(
      std::lround(std::log2(static_cast<double>(to) / static_cast<double>(from))));
}

/// The new part is drawn afresh, or is a variation of one that is there.
void add_part(Dice& dice, Sketch& sketch, Index length) {
  Sketch part = dice.chance(0.5) ? dice.one_of(sketch.parts)
                                 : draw_sketch(dice, part_length(sketch, 0, length),
                                               static_cast<int>(dice.between(0, 2)));
  part.share = nudged_share(dice, dice.one_of(sketch.parts).share);
  part.place = draw_place(dice, sketch, length);
  sketch.parts.insert(sketch.parts.begin() + dice.between(0, std::ssize(sketch.parts)), part);
}

/// A part that gets shorter by the wrapping is scaled down to suit.
void wrap(Dice& dice, Sketch& sketch, Index length) {
  Sketch whole = draw_around(dice, length, {});
  const auto core = std::ranges::find(whole.parts, "", &Sketch::generator);
  replace(*core, sketch);
  if (dice.chance(0.7)) {
    rescale(*core, bits_between(length, part_length(whole, core - whole.parts.begin(), length)));
  }
  replace(sketch, std::move(whole));
}

enum class Edit { number, part, rescale, redraw, wrap, hoist, add, drop, graft };

bool applies(Edit edit, const Sketch& sketch) {
  switch (edit) {
    case Edit::number:
      return !sketch.numbers.entries().empty();
    case Edit::part:
      return sketch.parts.size() > 1;
    case Edit::drop:
      return has_numbered_parts(sketch) && sketch.parts.size() > 1;
    case Edit::rescale:
    case Edit::hoist:
      return !sketch.parts.empty();
    case Edit::add:
      return has_numbered_parts(sketch) && sketch.parts.size() < most_parts;
    default:
      return true;
  }
}

void apply(Edit edit, Dice& dice, const Spot& spot, const Spot& donor) {
  Sketch& sketch = *spot.sketch;
  switch (edit) {
    case Edit::number:
      return nudge_number(dice, sketch);
    case Edit::part:
      return nudge_part(dice, sketch, spot.length);
    case Edit::rescale:
      return rescale(sketch, static_cast<int>(dice.between(-4, 4)));
    case Edit::redraw:
      return replace(sketch, draw_sketch(dice, spot.length, static_cast<int>(dice.between(0, 2))));
    case Edit::wrap:
      return wrap(dice, sketch, spot.length);
    case Edit::hoist:
      return replace(sketch, dice.one_of(sketch.parts));
    case Edit::add:
      return add_part(dice, sketch, spot.length);
    case Edit::drop:
      sketch.parts.erase(sketch.parts.begin() + dice.between(0, std::ssize(sketch.parts) - 1));
      return;
    case Edit::graft:
      replace(sketch, *donor.sketch);
      return rescale(sketch, bits_between(donor.length, spot.length));
  }
}

}  // namespace

Sketch mutated(Dice& dice, Sketch sketch, Sketch donor) {
  static constexpr std::array edits = {
      Edit::number, Edit::number, Edit::number, Edit::part, Edit::part, Edit::part, Edit::rescale,
      Edit::redraw, Edit::wrap,   Edit::hoist,  Edit::add,  Edit::drop, Edit::graft};
  const std::vector<Spot> donors = spots_of(donor);
  for (;;) {
    const Edit edit = dice.one_of(edits);
    std::vector<Spot> spots = spots_of(sketch);
    std::erase_if(spots, [&](const Spot& spot) { return !applies(edit, *spot.sketch); });
    if (spots.empty()) continue;
    const Spot& spot = dice.one_of(spots);
    apply(edit, dice, spot, dice.one_of(donors));
    return sketch;
  }
}

}  // namespace sublis::experiments
