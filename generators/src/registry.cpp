#include "sublis/detail/generator.hpp"
#include "sublis/detail/shape.hpp"

namespace sublis::detail {

// One line a generator, in the order of any listing. Its own file defines NAME_generator().
// clang-format off
#define SUBLIS_GENERATORS(ENTRY) \
  ENTRY(sorted)                  \
  ENTRY(reversed)                \
  ENTRY(constant)                \
  ENTRY(block_decreasing)        \
  ENTRY(f)                       \
  ENTRY(f_prime)                 \
  ENTRY(random_permutation)      \
  ENTRY(random_values)           \
  ENTRY(planted)                 \
  ENTRY(swapped_pairs)           \
  ENTRY(interleaved)             \
  ENTRY(sawtooth)                \
  ENTRY(two_runs)                \
  ENTRY(decoy)                   \
  ENTRY(shadowed)                \
  ENTRY(jitter)                  \
  ENTRY(multiscale)              \
  ENTRY(late_arrivals)           \
  ENTRY(inflate)                 \
  ENTRY(mirror)                  \
  ENTRY(concat)                  \
  ENTRY(mosaic)                  \
  ENTRY(weave)                   \
  ENTRY(noise)                   \
  ENTRY(file)
// clang-format on

#define SUBLIS_DECLARE_GENERATOR(name) Generator name##_generator();
#define SUBLIS_LIST_GENERATOR(name) name##_generator(),

SUBLIS_GENERATORS(SUBLIS_DECLARE_GENERATOR)

const std::vector<Generator>& generators() {
  static const std::vector<Generator> all = {SUBLIS_GENERATORS(SUBLIS_LIST_GENERATOR)};
  return all;
}

}  // namespace sublis::detail
