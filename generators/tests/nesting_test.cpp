#include "arrays.hpp"

namespace sublis::testing {
namespace {

Settings inflated(const Settings& outer, const Settings& inner) {
  return {{"generator", "inflate"}, {"outer", outer}, {"inner", inner}};
}

Settings mirrored(const Settings& inner) { return {{"generator", "mirror"}, {"inner", inner}}; }

Settings sorted_part(Index n) { return {{"generator", "sorted"}, {"n", n}}; }

TEST(Inflate, ReplacesEachElementByACopy) {
  EXPECT_THAT(values_of(inflated({{"generator", "reversed"}, {"n", 3}}, sorted_part(2))),
              ElementsAre(4, 5, 2, 3, 0, 1));
}

TEST(Inflate, MultipliesTheLisOfAnyTwoFamiliesTiesIncluded) {
  for (const Settings& outer : family_examples()) {
    for (const Settings& inner : family_examples()) {
      const Settings spec = inflated(with(outer, "n", 31), with(inner, "n", 18));
      expect_closed_form(spec);
      expect_closed_form(inflated(spec, {{"generator", "reversed"}, {"n", 2}}));
      const Instance whole = make_instance(spec);
      EXPECT_EQ(solved_lis(whole),
                solved_lis(make_instance(whole.description.nested("outer"))) *
                    solved_lis(make_instance(whole.description.nested("inner"))));
    }
  }
}

TEST(Inflate, ThePartWithoutALengthFillsN) {
  const Settings open = {{"generator", "sorted"}};
  EXPECT_EQ(make_instance(with(inflated(open, sorted_part(7)), "n", 100)).array->size(), 98);
  EXPECT_EQ(make_instance(with(inflated(sorted_part(7), open), "n", 100)).array->size(), 98);
  expect_closed_form(with(inflated(open, sorted_part(7)), "n", 0));
  expect_closed_form(inflated(sorted_part(7), sorted_part(0)));
  EXPECT_THAT(refusal(with(inflated(open, sorted_part(7)), "n", 6)),
              StartsWith("n: must be at least 7"));
  EXPECT_THAT(refusal(inflated(open, sorted_part(7))), StartsWith("outer.n: is required"));
  EXPECT_THAT(refusal(with(inflated(sorted_part(2), sorted_part(7)), "n", 15)),
              HasSubstr("has 14"));
}

TEST(Inflate, NestsUpToTheLargestSize) {
  const Settings level = {{"generator", "f_prime"}, {"n", 6000}};
  for (const Settings& outer :
       {Settings{{"generator", "sorted"}}, Settings{{"generator", "constant"}},
        Settings{{"generator", "sawtooth"}, {"period", 16}}}) {
    const Instance nest =
        make_instance(with(inflated(outer, inflated(level, inflated(level, level))), "n", "2^52"));
    EXPECT_TRUE(has_closed_form(nest));
    EXPECT_GT(nest.array->size(), max_size - max_size / 100);
  }
  const Settings planted = {{"generator", "planted"}, {"n", "2^42"}, {"fraction", 0.5}};
  const Instance blocks = make_instance(inflated(planted, sorted_part(1024)));
  EXPECT_EQ(stated_lis(blocks), 0x1p51);
  EXPECT_FALSE(has_closed_form(blocks));
}

TEST(Inflate, RefusesWhatItCannotRepresent) {
  EXPECT_THAT(refusal(inflated(sorted_part(max_size), sorted_part(max_size))), HasSubstr("2^52"));
  const Settings wide = {{"generator", "random_values"}, {"n", 4}, {"values", "2^40"}};
  EXPECT_THAT(refusal(inflated(wide, wide)), HasSubstr("2^63"));
}

TEST(Inflate, StatesNoLisWhereTheTiesOfAShortPartShareTheirValues) {
  const Settings tied = {{"generator", "planted"}, {"n", 64}, {"fraction", 0}};
  const Settings tall = {{"generator", "interleaved"}, {"n", 2}, {"ways", 2}, {"offset", "2^52"}};
  EXPECT_FALSE(make_instance(inflated(tied, tall)).lis);
}

TEST(Inflate, GivesItsPartsDifferentSeeds) {
  const Settings part = {{"generator", "random_permutation"}, {"n", 20}};
  const Settings whole = make_instance(inflated(part, part)).description;
  EXPECT_NE(values_of(whole.nested("outer")), values_of(whole.nested("inner")));
}

TEST(Mirror, ReversesIndexAndValue) {
  EXPECT_THAT(values_of(mirrored({{"generator", "f"}, {"n", 6}})), ElementsAre(2, 3, 4, 0, 5, 1));
}

TEST(Mirror, KeepsTheLisAndUndoesItself) {
  for (const Settings& family : family_examples()) {
    const Settings spec = with(family, "n", 600);
    const Instance mirror = make_instance(mirrored(spec));
    EXPECT_EQ(solved_lis(mirror), solved_lis(make_instance(spec)));
    EXPECT_EQ(stated_lis(mirror), stated_lis(make_instance(spec)));
    EXPECT_EQ(values_of(mirrored(mirrored(spec))), values_of(spec));
  }
}

}  // namespace
}  // namespace sublis::testing
