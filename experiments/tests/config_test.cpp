#include "config/config.hpp"

#include "sublis/detail/parameter.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using ConfigTest = Workspace;
using testing::ElementsAre;

constexpr const char* plain_config =
    R"({"instances": [{"generator": "sorted", "n": 8}, {"generator": "reversed", "n": 8}],
        "algorithms": [{"name": "basic"}]})";

Config loaded(const std::string& text, const std::vector<std::string>& overrides = {}) {
  write_text("c.json", text);
  return load_config("c.json", overrides);
}

/// The axes of each combination of `entry`, as text.
std::vector<std::string> axes_of(const std::string& entry) {
  std::int64_t terms = 0;
  const Axes axes(parse_json(entry), "entry", terms);
  std::vector<std::string> texts;
  for (const Combination& one : axes.combinations()) texts.push_back(detail::to_text(one.axes));
  EXPECT_EQ(axes.extent().count, texts.size());
  return texts;
}

TEST_F(ConfigTest, FillsInDefaults) {
  const Config config = loaded(plain_config);
  EXPECT_EQ(config.name, "c");
  EXPECT_EQ(config.seed, 1);
  EXPECT_EQ(config.trials, 1);
  EXPECT_EQ(config.exact_up_to, 1 << 26);
  EXPECT_EQ(config.limits.memory_mb, 4096);
  EXPECT_EQ(config.document->at("limits").at("seconds"), 3600);
}

TEST_F(ConfigTest, AcceptsCommentsAByteOrderMarkAndEveryFormOfInteger) {
  const Config config = loaded(
      "\xef\xbb\xbf// A comment\r\n"
      R"({"seed": "2^20", /* another */ "trials": 1e2, "claims": [{"name": "kept"}],
          "instances": [{"generator": "f", "n": 6}], "algorithms": [{"name": "exact"}]})");
  EXPECT_EQ(config.seed, 1 << 20);
  EXPECT_EQ(config.trials, 100);
  EXPECT_EQ(config.document->at("claims")[0]["name"], "kept");
}

TEST_F(ConfigTest, AcceptsUtf16InEitherByteOrder) {
  const std::u16string text =
      u"{\"$schema\": \"schema.json\", \"name\": \"\u00e9t\u00e9\",\r\n"
      uR"("instances": [{"generator": "f", "n": 6}], "algorithms": [{"name": "exact"}]})";
  for (const std::u16string mark : {u"", u"\ufeff"}) {
    for (const int first : {0, 8}) {
      std::string bytes;
      for (const char16_t unit : mark + text) {
        bytes += {static_cast<char>(unit >> first), static_cast<char>(unit >> (8 - first))};
      }
      EXPECT_EQ(loaded(bytes).name, "\u00e9t\u00e9");
    }
  }
}

TEST(AxesTest, Multiply) {
  EXPECT_THAT(axes_of(R"({"n": [1, 2], "generator": "f_prime", "block": [3, 4]})"),
              ElementsAre("{n=1, block=3}", "{n=1, block=4}", "{n=2, block=3}", "{n=2, block=4}"));
}

TEST(AxesTest, ReachIntoNestedInstances) {
  EXPECT_THAT(axes_of(R"({"inner": {"generator": "inflate", "outer": {"n": [1, 2]}}})"),
              ElementsAre("{inner.outer.n=1}", "{inner.outer.n=2}"));
  EXPECT_THAT(axes_of(R"({"inner": [{"n": [1, 2]}, {"n": 3}]})"),
              ElementsAre("{inner={n=1}}", "{inner={n=2}}", "{inner={n=3}}"));
}

TEST(AxesTest, ZippedOnesAdvanceTogether) {
  EXPECT_THAT(axes_of(R"({"n": {"from": 4, "to": 8}, "ways": [2, 3], "label": ["a", "b"],
                          "zip": ["n", "label"]})"),
              ElementsAre("{n=4, label=a, ways=2}", "{n=4, label=a, ways=3}",
                          "{n=8, label=b, ways=2}", "{n=8, label=b, ways=3}"));
  EXPECT_THAT(axes_of(R"({"a": [1, 2], "b": [3], "c": [4, 5], "d": 6,
                          "zip": [["a", "c"], ["b", "d"]]})"),
              ElementsAre("{a=1, c=4, b=3}", "{a=2, c=5, b=3}"));
  EXPECT_THAT(
      axes_of(R"({"outer": {"n": [1, 2]}, "inner": {"n": [3, 4]}, "zip": ["outer", "inner"]})"),
      ElementsAre("{outer.n=1, inner.n=3}", "{outer.n=2, inner.n=4}"));
}

TEST(AxesTest, RangesAreGeometric) {
  EXPECT_THAT(axes_of(R"({"n": {"from": "2^46", "to": "2^50", "factor": 4}})"),
              ElementsAre("{n=70368744177664}", "{n=281474976710656}", "{n=1125899906842624}"));
  EXPECT_THAT(axes_of(R"({"n": [1, {"from": 4, "to": 15}]})"),
              ElementsAre("{n=1}", "{n=4}", "{n=8}"));
  EXPECT_THAT(axes_of(R"({"delta": {"from": 0.1, "to": 0.001, "factor": 0.1}})"),
              ElementsAre("{delta=0.1}", "{delta=0.01}", "{delta=0.001}"));
}

TEST(AxesTest, ALinearRangeDoesNotDrift) {
  EXPECT_THAT(axes_of(R"({"x": {"from": 0, "to": 0.3, "step": 0.1}})"),
              ElementsAre("{x=0}", "{x=0.1}", "{x=0.2}", "{x=0.3}"));
  EXPECT_THAT(axes_of(R"({"x": {"from": 0.3, "to": -0.15, "step": -0.1}})"),
              ElementsAre("{x=0.3}", "{x=0.2}", "{x=0.1}", "{x=0}", "{x=-0.1}"));
  EXPECT_THAT(axes_of(R"({"n": {"from": "2^40", "to": 1099511627779, "step": 3}})"),
              ElementsAre("{n=1099511627776}", "{n=1099511627779}"));
  EXPECT_EQ(axes_of(R"({"x": {"from": 1e6, "to": 1000000.0007, "step": 1e-4}})").size(), 8);
  const std::vector<std::string> many = axes_of(R"({"x": {"from": 0.01, "to": 9, "step": 0.01}})");
  ASSERT_EQ(many.size(), 900);
  for (int k = 1; k <= 900; ++k) EXPECT_EQ(many[k - 1], "{x=" + detail::to_text(k / 100.0) + "}");
}

TEST(AxesTest, ARangeIsRoundedOnlyForAnIntegerParameter) {
  EXPECT_THAT(axes_of(R"({"n": {"from": 1, "to": 4, "factor": 1.5}})"),
              ElementsAre("{n=1}", "{n=2}", "{n=3}"));
  EXPECT_THAT(axes_of(R"({"fraction": {"from": 1, "to": 3, "factor": 1.5}})"),
              ElementsAre("{fraction=1}", "{fraction=1.5}", "{fraction=2.25}"));
}

TEST_F(ConfigTest, OverridesReachEveryPlace) {
  const Config config =
      loaded(plain_config, {"trials=3", "name=other", "limits.queries=1e3", "instances.n=2^4",
                            "instances[1].n=5", "algorithms.0.levels=[1,2]"});
  EXPECT_EQ(config.trials, 3);
  EXPECT_EQ(config.name, "other");
  EXPECT_EQ(config.limits.queries, 1000);
  EXPECT_EQ(config.instances[0].given.values.text("n"), "2^4");
  EXPECT_EQ(config.instances[1].given.values.integer("n"), 5);
  EXPECT_EQ(config.algorithms.size(), 2);
}

TEST_F(ConfigTest, ABadValueIsRefusedWithItsPathBeforeAnyWork) {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"trails=2", "c.json: trails: unknown key; did you mean 'trials'?"},
      {"trials=0", "trials: must be at least 1"},
      {"trials=[1,2]", "trials: must be one value"},
      {"trials=1e7", "more than 10000000 runs"},
      {"trials", "expected KEY=VALUE"},
      {"trials..x=1", "must be a path"},
      {"schema=2", "schema: must be at most 1"},
      {"seed=2^53", "seed: must be at most"},
      {"seed=18446744073709551615", "seed: must be at most"},
      {"name=../up", "cannot name a result folder"},
      {"claims=1", "claims: must be a list"},
      {"limits=1", "limits: must be like"},
      {"limits.second=1", "limits.second: unknown parameter; did you mean 'seconds'?"},
      {"instances=[]", "instances: must be a list of at least one"},
      {"instances=[1]", "instances[0]: must be an object"},
      {"instances[2].n=1", "there is no entry 2"},
      {"instances[0].n.x=1", "has no key 'x'"},
      {"instances[1].generator=sortd", "instances[1].generator: unknown value 'sortd'; did you"},
      {"instances[1].n=1.5", "instances[1].n: must be an integer"},
      {"instances[1].n=null", "instances[1].n: must have a value"},
      {"instances[1].n=[]", "instances[1].n: is an empty list"},
      {"instances[1].n=[1,[2]]", "instances[1].n[1]: must be one value"},
      {R"(instances[1].n={"from":1})", "instances[1].n.to: is required"},
      {R"(instances[1].n={"from":8,"to":1})", "instances[1].n.factor: must be below 1"},
      {R"(instances[1].n={"from":1,"to":8,"factr":2})", "did you mean 'factor'?"},
      {R"(instances[1].n={"from":1,"to":8,"factor":1.0000001})", "at most 100000 terms"},
      {R"(instances[1].n={"from":1,"to":8,"step":0})", "instances[1].n.step: must be above 0"},
      {R"(instances[1].n={"from":8,"to":1,"step":1})", "instances[1].n.step: must be below 0"},
      {R"(instances[1].n={"from":1,"to":8,"step":1,"factor":2})", "not both"},
      {R"(instances[1].n={"from":1,"to":1e99,"step":1})", "at most 100000 terms"},
      {R"(instances[1].label=["a"])", "instances[1].label: must be text"},
      {R"(instances[0]={"generator":"mirror","inner":{"generator":"f","m":6}})",
       "instances[0].inner.m: unknown parameter"},
      {R"(instances[0]={"generator":"file","path":"absent.npy"})", "absent.npy"},
      {R"(instances[1].zip=["n"])", "instances[1].zip: must name two or more keys"},
      {R"(instances[1].zip=["n","n"])", "'n' is zipped twice"},
      {R"(instances[1].zip=["n","generatr"])", "no key 'generatr'; did you mean 'generator'?"},
      {R"(algorithms[0]={"name":"basic","levels":[1,2],"zip":["name","levels"]})",
       "algorithms[0].zip: 'name' has 1 values and 'levels' has 2"},
      {"exclude={}", "exclude: must be a list"},
      {"exclude=[1]", "exclude[0]: must be like"},
      {R"(exclude=[{"level":1}])", "exclude[0].level: unknown key; did you mean 'levels'?"},
      {R"(exclude=[{"instance.levels":1}])", "exclude[0].instance.levels: unknown key"},
      {R"(exclude=[{"name":"basci"}])", "exclude[0].name: unknown value 'basci'; did you mean"},
      {R"(exclude=[{"inner":1}])", "exclude[0].inner: must lead to one value"},
      {R"(exclude=[{"n":[]}])", "exclude[0].n: is empty"},
      {R"(exclude=[{"n":{"at_leest":1}}])", "exclude[0].n.at_leest: unknown parameter; did you"},
      {R"(exclude=[{"n":8}])", "exclude: leaves nothing to run"},
      {"algorithms=[{}]", "algorithms[0].name: is required"},
      {"algorithms.name=basci", "algorithms[0].name: unknown algorithm 'basci'; did you mean"},
      {"algorithms.level=2", "algorithms[0].level: unknown parameter; did you mean 'levels'?"},
      {"algorithms.interval=2", "algorithms[0].interval: must be true or false"},
  };
  write_text("c.json", plain_config);
  for (const auto& [assignment, message] : faults) {
    expect_refusal({"run", "c.json", "--set", assignment}, message);
  }
  EXPECT_FALSE(std::filesystem::exists("results"));
}

TEST_F(ConfigTest, ABadDocumentIsRefusedWithItsPlace) {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"", "line 1, column 1"},
      {"{\n\"seed\": 1,\n}", "line 3, column 1"},
      {"{\n\"name\": \"\xe9t\xe9\"}", "not UTF-8 or UTF-16 on line 2"},
      {"[]", "must be a JSON object"},
      {"{}", "instances: is required"},
      {R"({"seed": 1e999})", "1e999"},
      {R"({"seed": 1, "seed": 2})", "seed: is given twice"},
      {R"({"instances": [{"n": [1]}, {"inner": {"n": 1, "n": 2}}]})",
       "instances[1].inner.n: is given twice"},
      {std::string(100000, '['), "nested more than 64 deep"},
  };
  for (const auto& [text, message] : faults) {
    write_text("c.json", text);
    expect_refusal({"run", "c.json"}, message);
  }
  expect_refusal({"run", "absent.json"}, "absent.json: cannot be read: No such file");
  expect_refusal({"run", "."}, "cannot be read: Is a directory");
}

}  // namespace
}  // namespace sublis::experiments
