#include <array>

#include "composites/bounds.hpp"
#include "composites/parts.hpp"

namespace sublis::detail {
namespace {

/// Each copy of `inner` has a band of values to itself. The bands are ordered by the outer value
/// and, among equal ones, by position. So a chain is a chain of copies with a chain in each.
struct Bands {
  Value height = 1;
  Index per_value = 1;
  Value highest = 0;
};

/// Null if the values would not fit in 63 bits.
std::optional<Bands> fit_bands(const Shape& outer, const Shape& inner, Index per_value) {
  const Wide room = std::numeric_limits<Value>::max();
  if (height_of(outer) > room / height_of(inner) / per_value) return std::nullopt;
  return Bands{.height = static_cast<Value>(height_of(inner)),
               .per_value = per_value,
               .highest = static_cast<Value>(height_of(outer) * height_of(inner) * per_value - 1)};
}

Bands choose_bands(const Shape& outer, const Shape& inner) {
  const Index most_equal = std::max<Index>(1, divide_up(outer.array->size(), outer.tie_distance));
  if (const auto bands = fit_bands(outer, inner, most_equal)) return *bands;
  if (const auto shared = fit_bands(outer, inner, 1); shared && outer.rare_ties) return *shared;
  throw ParameterError("outer",
                       "nesting it with 'inner' needs more than 2^63 distinct values; shorten one "
                       "of them, or use parts without ties or wide gaps between values");
}

class InflatedArray final : public Oracle {
 public:
  InflatedArray(Shape outer, Shape inner, Bands bands)
      : outer_(std::move(outer)),
        inner_(std::move(inner)),
        bands_(bands),
        copy_length_(inner_.array->size()) {}

  [[nodiscard]] Index size() const override { return outer_.array->size() * inner_.array->size(); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    for (std::size_t done = 0; done < indices.size(); done += part_batch) {
      const std::size_t count = std::min(part_batch, indices.size() - done);
      read_batch(indices.subspan(done, count), values.subspan(done, count));
    }
  }

 private:
  void read_batch(std::span<const Index> indices, std::span<Value> values) const {
    const std::size_t count = indices.size();
    const Divisor copy_length = copy_length_;
    std::array<Index, part_batch> copies;
    std::array<Index, part_batch> places;
    std::array<Value, part_batch> levels;
    for (std::size_t k = 0; k < count; ++k) {
      const Index i = indices[k];
      copies[k] = i / copy_length;
      places[k] = i % copy_length;
    }
    outer_.array->read(std::span(copies).first(count), std::span(levels).first(count));
    inner_.array->read(std::span(places).first(count), values);
    for (std::size_t k = 0; k < count; ++k) {
      Index band = levels[k] - outer_.lowest;
      if (bands_.per_value > 1) band = band * bands_.per_value + copies[k] / outer_.tie_distance;
      values[k] = band * bands_.height + (values[k] - inner_.lowest);
    }
  }

  Shape outer_;
  Shape inner_;
  Bands bands_;
  Divisor copy_length_;
};

std::optional<KnownLis> product_lis(const Shape& outer, const Shape& inner) {
  if (!outer.lis || !inner.lis) return std::nullopt;
  return KnownLis{.length = outer.lis->length * inner.lis->length,
                  .asymptotic = outer.lis->asymptotic || inner.lis->asymptotic};
}

/// Thinned copies differ, so a chain that has a choice of copies may pick the lucky ones.
Bounds product_bounds(const Shape& outer, const Shape& inner, double keep) {
  const Bounds across = lis_bounds(outer);
  Bounds within = lis_bounds(inner, keep);
  if (keep < 1 && across.low < length_of(outer)) {
    within.high += luck(length_of(inner), length_of(outer));
  }
  return {across.low * within.low, across.high * within.high};
}

/// The outer and the inner part. The one without a length of its own fills "n".
std::pair<Shape, Shape> make_inflated_parts(Settings& settings, InputFiles& files) {
  const std::optional<Index> n = given_length(settings);
  const auto part = [&](const char* key, std::optional<Index> size) {
    const Random seeds = array_randomness(settings).fork(key[0]);
    return solved_if_short(make_part(settings, key, size, seeds.bits(0), files));
  };
  const auto beside = [&](const Shape& other) -> std::optional<Index> {
    if (!n) return std::nullopt;
    const Index size = other.array->size();
    if (*n > 0 && *n < size) {
      throw ParameterError("n", "must be at least " + std::to_string(size) +
                                    ", the length of the part that has its own 'n'");
    }
    return size > 0 ? *n / size : 0;
  };
  if (settings.nested("outer").contains("n")) {
    const bool fixed = settings.nested("inner").contains("n");
    Shape outer = part("outer", std::nullopt);
    Shape inner = part("inner", fixed ? std::nullopt : beside(outer));
    return {std::move(outer), std::move(inner)};
  }
  Shape inner = part("inner", std::nullopt);
  Shape outer = part("outer", beside(inner));
  return {std::move(outer), std::move(inner)};
}

Shape make_inflate(Settings& settings, InputFiles& files) {
  const bool fixed =
      settings.nested("outer").contains("n") && settings.nested("inner").contains("n");
  const auto [outer, inner] = make_inflated_parts(settings, files);
  const Index copies = outer.array->size();
  if (copies > 0 && inner.array->size() > max_size / copies) {
    throw ParameterError("outer", "times 'inner' is longer than 2^52 elements");
  }
  if (fixed) require_length(settings, copies * inner.array->size(), "'outer' times 'inner'");
  const Bands bands = choose_bands(outer, inner);
  const bool shares_bands = bands.per_value == 1 && outer.tie_distance < copies;
  std::optional<KnownLis> lis = product_lis(outer, inner);
  if (lis && shares_bands) lis->asymptotic = true;
  // In a short outer part no tie is rare, and what its shared bands do to the LIS is not known.
  const bool known = !shares_bands || has_few_ties(outer);
  if (!known) lis.reset();
  const bool has_ties = inner.tie_distance < inner.array->size();
  Shape shape{.array = std::make_shared<InflatedArray>(outer, inner, bands),
              .lis = lis,
              .lowest = 0,
              .highest = bands.highest,
              .tie_distance = shares_bands ? 1 : (has_ties ? inner.tie_distance : no_ties),
              .rare_ties = has_few_ties(inner),
              .tiling = {outer.tiling.length * inner.array->size(), outer.tiling.shuffled}};
  if (known) {
    shape.bounds = product_bounds(outer, inner, 1);
    shape.thinned = std::bind_front(product_bounds, outer, inner);
  }
  return shape;
}

}  // namespace

Generator inflate_generator() {
  return {
      .name = "inflate",
      .help = "each element of outer becomes a copy of inner, so the LIS is the product",
      .parameters = {length_parameter("the product of the parts' lengths"),
                     part_parameter("outer", "the order of the copies"),
                     part_parameter("inner", "the array that is copied"), array_seed_parameter()},
      .assemble = make_inflate};
}

}  // namespace sublis::detail
