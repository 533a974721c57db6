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

void write_starts(const std::string& file, const std::string& instances) {
  write_text(file, R"({"algorithms": [{"name": "command", "command": "touch ran"}], // Unused.
                       "instances": [)" +
                       instances + "]}");
}

/// The same algorithm, at the lengths of the starts.
Words search_from(const std::string& config, const Words& more = {"--evaluations", "20"}) {
  Words words = {"search", "--algorithm", "naive_sample", "--param", "samples=50", "--finds",
                 "1",      "--from",      config,         "--out",   "s"};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

TEST_F(SearchCommandTest, EndsNoLowerThanItsBestStartThoughShrinkingWould) {
  // Shrinking keeps just the short blocks, whose error is a little below that of the whole.
  write_starts("a.json", R"({"generator": "sorted", "n": ["2^10", "2^30"]},
      {"label": "hard", "generator": "concat", "n": "2^20", "share1": 0.5, "share2": 0.5,
       "part1": {"generator": "block_decreasing", "block": 8},
       "part2": {"generator": "block_decreasing", "block": 64}})");
  const Reply reply = call(search_from("a.json", {"--evaluations", "3"}));
  ASSERT_EQ(reply.status, 0) << reply.err;
  EXPECT_THAT(reply.out, HasSubstr("at n = 2^20"));
  EXPECT_THAT(reply.out, HasSubstr("it is the start a.json: instances[1] (hard)"));
  const Json whole = read_json("s/search.json");
  ASSERT_EQ(whole["finds"].size(), 1U);
  EXPECT_EQ(whole["finds"][0]["instance"], whole["quest"]["starts"][2]);
}

TEST_F(SearchCommandTest, VariesItsStartsAtTheirOwnLengthsOrAtTheOneGiven) {
  write_starts("a.json", R"({"generator": "block_decreasing", "n": "2^30", "block": 64})");
  const auto runs_at = [](const std::string& n) {
    std::set<std::string> met;
    std::istringstream lines(read_text("s/evaluations.jsonl"));
    for (std::string line; std::getline(lines, line);) {
      const Json instance = parse_json(line)["instance"];
      if (instance["n"] == n) met.insert(instance.dump());
    }
    return met.size();
  };
  searched(search_from("a.json", {"--evaluations", "49"}));
  EXPECT_GT(runs_at("2^30"), 15U);
  EXPECT_GT(runs_at("2^44"), 0U);
  searched(search_from("a.json", {"--evaluations", "49", "--strategy", "random", "--fresh"}));
  EXPECT_LE(runs_at("2^30"), 2U);  // The start, and `sorted` in its stead.
  const Json shorter =
      searched(search_from("a.json", {"--evaluations", "9", "--n", "2^12", "--fresh"}));
  EXPECT_EQ(shorter["quest"]["starts"][0]["n"], "2^12");
  EXPECT_EQ(runs_at("2^30"), 0U);
}

TEST_F(SearchCommandTest, NamesEachInstanceThatItLeavesOutAndStartsNoProgram) {
  write_starts("a.json", R"({"generator": "command", "command": "touch ran", "label": "mine"},
      {"generator": "mirror", "inner": {"generator": "file", "path": "absent.txt"}},
      {"generator": "jitter", "n": ["2^10", "2^40"], "spread": 9}, {"generator": "sorted", "n": 5},
      {"generator": "noise", "n": 999, "share": 0.1, "inner": {"generator": "f"}})");
  write_starts("b.json", R"({"generator": "jitter", "n": 1024, "spread": 9, "seed": [1, 2]})");
  const Reply reply =
      call(search_from("a.json", {"--from", "b.json", "--evaluations", "2", "--depth", "1"}));
  ASSERT_EQ(reply.status, 0) << reply.err;
  for (const char* notice :
       {"a.json: instances[0] (mine) is left out: a search cannot vary a program",
        "instances[1] is left out: a search cannot vary a file",
        "instances[2] (n=2^40) is left out: its LIS is not known",
        "instances[3] is left out: it has fewer than 64",
        "instances[4] is left out: its depth is 2",
        "b.json: instances[0] (seed=1) repeats a.json: instances[2] (n=2^10)"}) {
    EXPECT_THAT(reply.err, HasSubstr(notice));
  }
  EXPECT_EQ(read_json("s/search.json")["quest"]["starts"].size(), 2U);
  EXPECT_FALSE(std::filesystem::exists("ran"));
  EXPECT_THAT(
      call(search_from("b.json", {"--evaluations", "2", "--limit", "queries=9", "--fresh"})).err,
      HasSubstr("(seed=2): its run did not finish: queries"));
}

TEST_F(SearchCommandTest, RefusesAConfigThatItCannotStartFromBeforeItWrites) {
  expect_refusal(search_from("a.json"), "a.json");
  write_starts("a.json", R"({"generator": "file", "path": "absent.txt"})");
  expect_refusal(search_from("a.json"), "a.json: has no instance that this search can start from");
  write_starts("a.json",
               R"({"generator": "f", "n": 99}, {"generator": "f_prime", "n": 99, "blok": 2})");
  expect_refusal(search_from("a.json"), "a.json: instances[1].blok: unknown");
  write_starts("a.json", R"({"generator": "f", "n": [99, 999]})");
  expect_refusal(search_from("a.json", {"--evaluations", "1"}), "2 starts need at least as many");
  EXPECT_FALSE(std::filesystem::exists("s"));
}

TEST_F(SearchCommandTest, ResumesOnlyFromTheSameStartsAndKeepsTheirConfig) {
  write_starts("a.json", R"({"generator": "f_prime", "n": "2^20"})");
  const Json first = searched(search_from("a.json"));
  std::filesystem::rename("a.json", "moved.json");
  EXPECT_EQ(searched(search_from("moved.json")), first);
  write_starts("a.json", R"({"generator": "f_prime", "n": "2^21"})");
  expect_refusal(search_from("a.json"), "another value of 'starts'");
  expect_refusal({"search", "--algorithm", "naive_sample", "--param", "samples=50", "--evaluations",
                  "20", "--out", "s"},
                 "another value of 'starts'");
  expect_refusal(search_from("s/found.json", {"--evaluations", "20", "--fresh"}),
                 "would overwrite the input");

  std::filesystem::rename("s", "earlier");
  EXPECT_EQ(searched(search_from("earlier/found.json"))["quest"]["starts"][0],
            first["finds"][0]["instance"]);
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
