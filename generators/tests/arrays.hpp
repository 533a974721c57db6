#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "sublis/detail/parameter.hpp"
#include "sublis/exact.hpp"
#include "sublis/instance.hpp"

namespace sublis::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

inline Settings with(Settings spec, const char* key, Setting value) {
  spec.set(key, std::move(value));
  return spec;
}

inline std::vector<Value> values_of(const Instance& instance) {
  std::vector<Value> values(instance.array->size());
  instance.array->read_range(0, values);
  return values;
}

inline std::vector<Value> values_of(const Settings& spec) { return values_of(make_instance(spec)); }

/// The stated LIS, or -1.
inline double stated_lis(const Instance& instance) {
  return instance.lis ? instance.lis->length : -1;
}

inline bool has_closed_form(const Instance& instance) {
  return instance.lis && !instance.lis->asymptotic;
}

inline double solved_lis(const Instance& instance) {
  return static_cast<double>(lis_length(*instance.array));
}

inline void expect_closed_form(const Settings& spec) {
  const Instance instance = make_instance(spec);
  EXPECT_TRUE(has_closed_form(instance)) << detail::to_text(spec);
  EXPECT_EQ(stated_lis(instance), solved_lis(instance)) << detail::to_text(spec);
}

/// The message with which building or reading `spec` is refused.
inline std::string refusal(const Settings& spec) {
  try {
    values_of(spec);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

inline Settings sorted_line() { return {{"generator", "sorted"}}; }

inline Settings falling_line(Setting block) {
  return {{"generator", "block_decreasing"}, {"block", std::move(block)}};
}

/// One array of each family, without "n".
inline std::vector<Settings> family_examples() {
  return {
      {{"generator", "sorted"}},
      {{"generator", "reversed"}},
      {{"generator", "constant"}},
      {{"generator", "block_decreasing"}, {"block", 3}},
      {{"generator", "f"}},
      {{"generator", "f_prime"}},
      {{"generator", "random_permutation"}},
      {{"generator", "random_values"}, {"values", 3}},
      {{"generator", "planted"}, {"fraction", 0.5}},
      {{"generator", "swapped_pairs"}, {"fraction", 0.2}, {"gap", 2}},
      {{"generator", "interleaved"}, {"ways", 3}},
      {{"generator", "interleaved"}, {"ways", 3}, {"offset", 2}},
      {{"generator", "sawtooth"}, {"period", 4}},
      {{"generator", "two_runs"}, {"fraction", 0.7}},
      {{"generator", "decoy"}, {"fraction", 0.6}, {"block", 4}},
      {{"generator", "shadowed"}, {"fraction", 0.5}, {"block", 3}, {"offset", 7}},
      {{"generator", "jitter"}, {"spread", 5}},
      {{"generator", "multiscale"}, {"fraction", 0.5}},
      {{"generator", "late_arrivals"}, {"rate", 2}, {"delay", 3}, {"sigma", 0.2}},
      {{"generator", "concat"}, {"part1", falling_line(4)}, {"rank1", 1}, {"part2", sorted_line()}},
      {{"generator", "mosaic"}, {"tile", 4}, {"part1", falling_line(3)}, {"part2", sorted_line()}},
      {{"generator", "weave"},
       {"part1", falling_line(3)},
       {"part2", sorted_line()},
       {"offset2", 5}},
      {{"generator", "noise"}, {"share", 0.3}, {"inner", falling_line(2)}},
      {{"generator", "mirror"}, {"inner", Settings{{"generator", "sawtooth"}, {"period", 5}}}},
      {{"generator", "inflate"},
       {"outer", Settings{{"generator", "random_permutation"}}},
       {"inner", Settings{{"generator", "constant"}, {"n", 2}}}}};
}

}  // namespace sublis::testing
