#include <set>

#include "sublis/detail/algorithm.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using SearchCommandTest = Workspace;
using testing::HasSubstr;
using Words = std::vector<std::string>;

/// A search against a small plain sample, which falling blocks fool.
Words small_search(const std::string& folder, const Words& more = {"--evaluations", "60"}) {
  Words words = {"search",  "--algorithm", "naive_sample", "--param", "samples=50", "--n", "4096",
                 "--finds", "2",           "--out",        folder};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

Json searched(const Words& words) {
  const Reply reply = call(words);
  EXPECT_EQ(reply.status, 0) << reply.err;
  return read_json(*(std::ranges::find(words, "--out") + 1) + "/search.json");
}

TEST_F(SearchCommandTest, FindsAWeaknessThatRunThenReproduces) {
  const Reply reply = call(small_search("s"));
  ASSERT_EQ(reply.status, 0) << reply.err;
  const Json worst = read_json("s/search.json")["finds"][0];
  EXPECT_GT(worst["score"], 0.7);
  EXPECT_LE(worst["size"], 2);
  EXPECT_THAT(reply.out, HasSubstr("find_1: error 0."));
  EXPECT_THAT(reply.out, HasSubstr(worst["outline"][0].get<std::string>()));

  ASSERT_EQ(call({"run", "s/found.json", "--out", "s"}).status, 0);
  const Json cell = read_json("s/summary.json")["cells"][0];
  EXPECT_EQ(cell["algorithm"]["samples"], 50);
  EXPECT_NEAR(cell["abs_error"]["mean"], worst["score"], 0.05);
  ASSERT_EQ(call({"report", "s", "--formats", "svg", "--quiet"}).status, 0);
  for (const char* name : {"search_progress", "find_1"}) {
    EXPECT_THAT(read_text("s/report.html"), HasSubstr(std::string("<figcaption>") + name));
  }
}

TEST_F(SearchCommandTest, ConfirmsOnSeedsThatNothingElseUsed) {
  const Json whole = searched(small_search("s"));
  std::set<std::uint64_t> confirming;
  for (const Json& run : whole["finds"][0]["runs"])
    confirming.insert(run["seed"].get<std::uint64_t>());
  EXPECT_EQ(confirming.size(), 20U);
  std::istringstream lines(read_text("s/evaluations.jsonl"));
  std::set<std::string> met;
  for (std::string line; std::getline(lines, line);) {
    const Json run = parse_json(line);
    if (confirming.contains(run["seed"])) met.insert(run["instance"].dump());
  }
  EXPECT_LE(met.size(), 2U);
}

TEST_F(SearchCommandTest, IsTheSameOnAnyNumberOfThreadsAndAfterAnInterruption) {
  const Json straight = searched(small_search("one", {"--evaluations", "250", "-j", "1"}));
  searched(small_search("many", {"--evaluations", "100", "-j", "5"}));
  const std::string journal = read_text("many/evaluations.jsonl");
  write_text("many/evaluations.jsonl", "damaged\n" + journal.substr(0, journal.size() / 2));
  EXPECT_EQ(searched(small_search("many", {"--evaluations", "250", "-j", "3"})), straight);
  EXPECT_EQ(read_text("many/found.json"), read_text("one/found.json"));

  const std::string before = read_text("many/evaluations.jsonl");
  EXPECT_EQ(searched(small_search("many", {"--evaluations", "250"})), straight);
  EXPECT_EQ(read_text("many/evaluations.jsonl"), before);
  EXPECT_NE(searched(small_search("other", {"--evaluations", "48", "--seed", "2"}))["progress"][0],
            straight["progress"][0]);
}

TEST_F(SearchCommandTest, TakesEveryAlgorithm) {
  for (const std::string& name : detail::algorithm_names()) {
    const Json whole = searched({"search", "--algorithm", name, "--evaluations", "2", "--finds",
                                 "1", "--depth", "1", "--n", "64", "--out", name});
    EXPECT_EQ(whole["stopped"], Json::object()) << name;
    EXPECT_EQ(call({"run", name + "/found.json", "--dry-run"}).status, 0) << name;
  }
}

TEST_F(SearchCommandTest, ScoresEachObjectiveAndHoldsEachRunToItsLimits) {
  const Words brief = {"search", "--algorithm", "exact", "--evaluations", "3", "--finds", "1"};
  const auto find_of = [&](const Words& more) -> Json {
    Words words = brief;
    words.insert(words.end(), more.begin(), more.end());
    return searched(words)["finds"][0];
  };
  // Without --n the arrays are as long as the limit allows with room to spare.
  EXPECT_EQ(find_of({"--objective", "queries", "--limit", "queries=8192", "--out", "a"})["score"],
            256);
  const Json stopped = find_of({"--objective", "queries", "--limit", "queries=9", "--out", "b"});
  EXPECT_EQ(stopped["score"], 9);
  EXPECT_EQ(stopped["runs"][0]["stopped"], "queries");
  EXPECT_EQ(read_json("b/search.json")["stopped"]["queries"], 3);
  EXPECT_EQ(read_json("b/found.json")["limits"]["queries"], 9);
  const Reply scoreless = call(small_search("d", {"--evaluations", "3", "--limit", "queries=9"}));
  EXPECT_EQ(scoreless.status, 1);
  EXPECT_THAT(scoreless.err, HasSubstr("no run finished (queries)"));

  const Json wide =
      searched({"search", "--algorithm", "guided", "--objective", "interval_width", "--n", "2^24",
                "--depth", "1", "--evaluations", "1", "--finds", "1", "--out", "c"});
  EXPECT_GT(wide["finds"][0]["score"], 0);
  EXPECT_EQ(read_json("c/found.json")["interval"], true);
}

TEST_F(SearchCommandTest, OverwritesNoOtherSearchAndNoFileOfAnothers) {
  searched(small_search("s", {"--evaluations", "3"}));
  const std::string found = read_text("s/found.json");
  expect_refusal(small_search("s", {"--evaluations", "3", "--seed", "2"}),
                 "holds a search with another value of 'seed'");
  expect_refusal(small_search("s", {"--evaluations", "2"}), "holds a search of more evaluations");
  searched(small_search("s", {"--evaluations", "3", "--seed", "2", "--fresh"}));
  EXPECT_EQ(read_text("s/previous/1/found.json"), found);

  write_text("s/found.json", "edited");
  searched(small_search("s", {"--evaluations", "3", "--seed", "2"}));
  EXPECT_EQ(read_text("s/previous/2/found.json"), "edited");

  write_text("found.json", "mine");
  expect_refusal(small_search(".", {"--evaluations", "3", "--fresh"}),
                 "found.json is there already");
  write_text("other/search.json", "[]");
  expect_refusal(small_search("other"), "search.json is there already");
  write_text("other/search.json", R"({"schema": 1, "build": "", "quest": 1})");
  expect_refusal(small_search("other"), "does not describe a search");
  EXPECT_EQ(read_text("found.json"), "mine");
}

TEST_F(SearchCommandTest, RefusesBadUsageBeforeItWrites) {
  expect_refusal(small_search("s", {}), "--evaluations is missing");
  expect_refusal(small_search("s", {"--evaluations", "0"}), "--evaluations: must be at least 1");
  expect_refusal(small_search("s", {"--evaluations", "1", "--objective", "eror"}),
                 "did you mean 'error'");
  expect_refusal(small_search("s", {"--evaluations", "1", "--param", "sample=1"}),
                 "did you mean 'samples'");
  EXPECT_FALSE(std::filesystem::exists("s"));
}

}  // namespace
}  // namespace sublis::experiments
