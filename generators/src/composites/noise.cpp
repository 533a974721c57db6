#include "composites/assembly.hpp"
#include "composites/bounds.hpp"

namespace sublis::detail {
namespace {

/// A chain is a chain of what is left of `inner`, and at most a chain of the noise besides.
Bounds noise_bounds(const Shape& inner, double share, double keep) {
  const double n = length_of(inner);
  const Bounds left = lis_bounds(inner, keep * (1 - share));
  const double noisy = keep * share * n;
  const double own_chain = noisy / static_cast<double>(height_of(inner)) + 2 * std::sqrt(noisy);
  return {left.low - luck(n), left.high + own_chain + luck(n)};
}

Shape make_noise(Settings& settings, InputFiles& files) {
  const bool sized = settings.nested("inner").contains("n");
  Shape inner = make_numbered_part(settings, "inner", given_length(settings), files);
  const Index n = inner.array->size();
  if (sized) require_length(settings, n, "'inner'");
  const double share = settings.real("share");
  if (share == 0) return inner;

  const Value height = checked_height(height_of(inner), "inner");
  const Random replaced = mixing_randomness(settings).fork(0);
  const Random values = mixing_randomness(settings).fork(1);
  const std::array parts = {
      inner,
      Shape{.array = computed(n, [=](Index i) { return values.below(i, height); }), .lowest = 0}};
  const auto array = assembled(
      n, parts,
      [=](Index i) {
        return Source{replaced.unit(i) < share ? 1 : 0, i};
      },
      [](int, Index, Value above) { return above; });
  return with_bounds(
      {.array = array, .lowest = 0, .highest = height - 1, .rare_ties = has_few_ties(inner)},
      std::bind_front(noise_bounds, inner, share));
}

}  // namespace

Generator noise_generator() {
  return {.name = "noise",
          .help = "an array in which some elements are replaced by uniform values from its range",
          .parameters = {length_parameter("that of inner"),
                         {.name = "share",
                          .help = "the probability that an element is replaced",
                          .min = 0,
                          .max = 1},
                         part_parameter("inner", "the array under the noise"),
                         array_seed_parameter()},
          .assemble = make_noise,
          .mixes_at_random = true};
}

}  // namespace sublis::detail
