// The library for a caller that has only a foreign-function interface. The benchmark of the Python
// package times these in its own process, so that both sides read the very same memory.

#include <cstdint>
#include <span>

#include "sublis/instance.hpp"
#include "sublis/sublis.hpp"

extern "C" double estimate_span(const std::int64_t* values, std::int64_t n, std::uint64_t seed) {
  return sublis::estimate(std::span(values, n), {.algorithm = "guided", .seed = seed}).estimate;
}

/// `block` is 0 for a generator that has none.
extern "C" double estimate_generated(const char* generator, std::int64_t n, std::int64_t block,
                                     std::uint64_t seed) {
  sublis::Settings spec = {{"generator", generator}, {"n", n}};
  if (block > 0) spec.set("block", block);
  return sublis::estimate(*sublis::make_instance(spec).array, {.algorithm = "guided", .seed = seed})
      .estimate;
}
