#include <fmt/format.h>

#include "config/config.hpp"
#include "sweep/sweep.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

class ConfigSizeTest : public Workspace {
 protected:
  static std::string config(const std::string& instances, const std::string& rest = "") {
    return R"({"algorithms": [{"name": "exact"}], "instances": [)" + instances + "]" + rest + "}";
  }

  /// The refusal of `text`, or nothing.
  static std::string refusal(const std::string& text) {
    write_text("c.json", text);
    try {
      load_config("c.json");
      return "";
    } catch (const InputError& error) {
      return error.what();
    }
  }

  static std::string up_to(int last) {
    return fmt::format(R"({{"from":1,"to":{},"step":1}})", last);
  }
};

using testing::HasSubstr;

TEST_F(ConfigSizeTest, TheCountIsThatOfTheAxes) {
  for (
      const char* entry :
      {R"({"n": [1, 2, {"from": 4, "to": 64}], "b": [1, 2]})",
       R"({"n": {"from": 1, "to": 4, "factor": 1.1}})",
       R"({"inner": [{"n": [1, 2]}, {"generator": "f", "n": [1, 2, 3], "to": 1}], "a": [1, 2]})",
       R"({"zip": ["a", "b"], "a": [1, 2, 3], "b": [4, 5, 6], "c": ["a", "b"]})",
       R"({"a": [1, 2], "b": [1, 2], "c": [1, 2], "d": [3, 4], "zip": [["a", "b"], ["d", "c"]]})"}) {
    std::int64_t terms = 0;
    const auto most = max_runs / std::ssize(Axes(parse_json(entry), "", terms).combinations());
    EXPECT_EQ(refusal(config(entry, fmt::format(R"(, "trials": {})", most))), "") << entry;
    EXPECT_THAT(refusal(config(entry, fmt::format(R"(, "trials": {})", most + 1))),
                HasSubstr("10000000 runs"))
        << entry;
  }
}

TEST_F(ConfigSizeTest, ALongListIsRefused) {
  std::string text = R"({"n": [1)";
  for (int k = 0; k < max_cells; ++k) text += ",1";
  write_text("c.json", config(text + "]}"));
  expect_refusal({"run", "c.json", "--set", "seed=2"}, "more than 1000000 cells");
}

TEST_F(ConfigSizeTest, AnOverrideCanShrinkASweep) {
  write_text("c.json", config(R"({"n": )" + up_to(2000) + R"(, "m": )" + up_to(2000) + "}",
                              R"(, "trials": 1e7)"));
  const std::vector<std::string> overrides = {"trials=2", "instances.m=1"};
  EXPECT_EQ(load_config("c.json", overrides).instances.size(), 2000);
}

TEST_F(ConfigSizeTest, ALongTextCountsOnceForEachOfItsCells) {
  const std::string label = R"({"label": ")" + std::string(100000, 'x') + R"(", "n": )";
  EXPECT_THAT(refusal(config(label + up_to(2000) + "}")), HasSubstr("at most 16 MB"));
  EXPECT_EQ(refusal(config(label + R"(1}, {"n": )" + up_to(2000) + "}")), "");
}

TEST_F(ConfigSizeTest, RangesAreLimitedInAll) {
  std::string entry = R"({"zip": ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k"])";
  for (char key = 'a'; key <= 'k'; ++key) entry += fmt::format(R"(, "{}": {})", key, up_to(100000));
  EXPECT_THAT(refusal(config(entry + "}")), HasSubstr("more than 1000000 terms in all"));
}

TEST_F(ConfigSizeTest, ThousandsOfExclusionsEachDropTheirOwnCell) {
  std::string patterns = R"(, "exclude": [{"n": {"at_least": 9, "at_most": 8}})";
  for (int n = 2; n <= 10000; n += 2)
    patterns += fmt::format(R"(, {{"name": "exact", "n": {}}})", n);
  write_text("c.json",
             config(R"({"generator": "sorted", "n": )" + up_to(10000) + "}", patterns + "]"));
  const Sweep sweep(load_config("c.json"));
  ASSERT_EQ(sweep.cells().size(), 5000);
  for (const Cell& cell : sweep.cells()) EXPECT_EQ(cell.subject->size % 2, 1);
  EXPECT_THAT(sweep.idle_exclusions(), testing::ElementsAre("exclude[0]"));
}

TEST_F(ConfigSizeTest, AHugeProductIsRefusedWithoutBeingListed) {
  write_text("c.json", config(R"({"generator": "sorted", "n": 8}, {"generator": "f", "n": 8})"));
  const std::string range = R"(={"from": 1, "to": 1e15, "factor": 1.01})";
  expect_refusal({"run", "c.json", "--set", "instances.a" + range, "--set", "instances.b" + range,
                  "--set", "instances.c" + range},
                 "more than 10000000 runs");
  const std::string thousand = R"(={"from": 1, "to": 1.1, "factor": 1.00009})";
  expect_refusal(
      {"run", "c.json", "--set", "instances.a" + thousand, "--set", "instances.b" + thousand},
      "more than 1000000 cells");

  Json wide;
  for (int k = 0; k <= 256; ++k) wide[std::to_string(k)] = k;
  write_text("c.json", wide.dump());
  expect_refusal({"run", "c.json"}, "at most 256 keys");
  write_text("c.json", std::string((16 << 20) + 1, ' '));
  expect_refusal({"run", "c.json"}, "at most 16 MB");
}

}  // namespace
}  // namespace sublis::experiments
