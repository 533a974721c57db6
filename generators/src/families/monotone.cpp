#include "families/family.hpp"

namespace sublis::detail {
namespace {

Shape make_sorted(Settings& settings) {
  const Index n = settings.integer("n");
  Shape shape = permutation(n, exactly(n), [](Index i) { return i; });
  shape.tiling.length = 1;
  return shape;
}

Shape make_reversed(Settings& settings) {
  const Index n = settings.integer("n");
  return permutation(n, exactly(1), [n](Index i) { return n - 1 - i; });
}

Shape make_constant(Settings& settings) {
  const Index n = settings.integer("n");
  return {
      .array = computed(n, [](Index) { return 0; }), .lis = exactly(n), .lowest = 0, .highest = 0};
}

}  // namespace

Generator sorted_generator() {
  return {.name = "sorted",
          .help = "f(i) = i",
          .parameters = {length_parameter()},
          .make = make_sorted};
}

Generator reversed_generator() {
  return {.name = "reversed",
          .help = "f(i) = n - 1 - i",
          .parameters = {length_parameter()},
          .make = make_reversed};
}

Generator constant_generator() {
  return {.name = "constant",
          .help = "f(i) = 0",
          .parameters = {length_parameter()},
          .make = make_constant};
}

}  // namespace sublis::detail
