#include <numbers>

#include "families/family.hpp"

namespace sublis::detail {
namespace {

Shape make_late_arrivals(Settings& settings) {
  const Index n = settings.integer("n");
  const Divisor rate(settings.integer("rate"));
  const double delay = settings.real("delay");
  const double sigma = settings.real("sigma");
  const Random radii = array_randomness(settings).fork(0);
  const Random angles = array_randomness(settings).fork(1);
  // Box and Muller's normal deviate. With 53 random bits it stays below 9.
  const double longest = std::min(0x1p52, std::floor(delay * std::exp(9 * sigma)));
  const auto element = [=](Index i) {
    const double normal = std::sqrt(-2 * std::log(1 - radii.unit(i))) *
                          std::cos(2 * std::numbers::pi * angles.unit(i));
    return i / rate - static_cast<Value>(std::min(longest, delay * std::exp(sigma * normal)));
  };
  return {.array = computed(n, element),
          .lis = longest == 0 || sigma == 0 ? std::optional(exactly(n)) : std::nullopt,
          .lowest = -static_cast<Value>(longest),
          .highest = n / rate};
}

}  // namespace

Generator late_arrivals_generator() {
  Parameter rate = count_parameter("rate", "the elements that arrive in one tick of the clock");
  rate.fallback = 12;
  return {.name = "late_arrivals",
          .help = "a log's timestamps: f(i) = i / rate less a lognormal delay, both rounded down",
          .parameters = {length_parameter(),
                         rate,
                         {.name = "delay",
                          .help = "the median delay, in ticks",
                          .min = 0,
                          .max = 0x1p52,
                          .fallback = 40.0},
                         {.name = "sigma",
                          .help = "the standard deviation of the delay's natural logarithm",
                          .min = 0,
                          .max = 10,
                          .fallback = 1.0},
                         array_seed_parameter()},
          .make = make_late_arrivals};
}

}  // namespace sublis::detail
