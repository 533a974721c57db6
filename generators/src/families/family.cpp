#include "families/family.hpp"

namespace sublis::detail {

Parameter count_parameter(std::string name, std::string help, Index min) {
  return {.name = std::move(name),
          .type = ParameterType::integer,
          .help = std::move(help),
          .min = static_cast<double>(min),
          .max = static_cast<double>(max_size)};
}

Parameter length_parameter(std::string derived) {
  Parameter length = count_parameter("n", "the number of elements", 0);
  length.derived = std::move(derived);
  return length;
}

Parameter fraction_parameter(std::string help, double max) {
  return {.name = "fraction", .help = std::move(help), .min = 0, .max = max};
}

Parameter array_seed_parameter() {
  Parameter seed = count_parameter("seed", "picks the random array", 0);
  seed.max = static_cast<double>(max_array_seed);
  seed.derived = "from the run's seed";
  return seed;
}

std::optional<Index> given_length(const Settings& settings) {
  return settings.contains("n") ? std::optional(settings.integer("n")) : std::nullopt;
}

void require_length(const Settings& settings, Index size, const std::string& source) {
  const Index n = given_length(settings).value_or(size);
  if (n == size) return;
  throw ParameterError("n", "is " + std::to_string(n) + ", but " + source + " has " +
                                std::to_string(size) + " elements");
}

}  // namespace sublis::detail
