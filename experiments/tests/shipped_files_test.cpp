#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using ShippedFilesTest = Workspace;
using testing::HasSubstr;

/// A result folder as schema 1 wrote it. It must never be regenerated.
fs::path schema_1_folder() { return in_source_tree("experiments/tests/schema_1"); }

/// Expects in `now` all that `stored` has. Fields may be added, and never changed or removed.
void expect_all_of(const Json& stored, const Json& now) {
  const Json fields = stored.flatten();
  for (const auto& item : fields.items()) {
    const Json::json_pointer place(item.key());
    ASSERT_TRUE(now.contains(place)) << item.key();
    if (item.value().is_number_float()) {
      const double number = item.value();
      EXPECT_NEAR(now.at(place), number, 1e-9 * (1 + std::fabs(number))) << item.key();
    } else {
      EXPECT_EQ(now.at(place), stored.at(place)) << item.key();
    }
  }
}

TEST_F(ShippedFilesTest, TheSchemaIsCurrent) {
  EXPECT_TRUE(call({"schema"}).out == read_text(in_source_tree("configs/schema.json")))
      << "run: sublis schema > configs/schema.json";
}

TEST_F(ShippedFilesTest, TheClaimsCoverTheWholeZoo) {
  const auto instances = [](const char* path) -> Json {
    return parse_json(read_text(in_source_tree(path))).at("instances");
  };
  const Json claimed = instances("configs/claims.json");
  for (const Json& instance : instances("configs/zoo.json")) {
    EXPECT_NE(std::find(claimed.begin(), claimed.end(), instance), claimed.end())
        << instance.dump();
  }
}

TEST_F(ShippedFilesTest, ASchema1FolderIsMergedAndSummedUpAsItWas) {
  const Reply reply = call({"merge", schema_1_folder(), "--out", "out"});
  ASSERT_EQ(reply.status, 0) << reply.err;
  EXPECT_EQ(read_text("out/runs.jsonl"), read_text(schema_1_folder() / "runs.jsonl"));
  Json summary = read_json(schema_1_folder() / "summary.json");
  summary.erase("fits");  // It has none.
  expect_all_of(summary, read_json("out/summary.json"));
  Json manifest = read_json(schema_1_folder() / "manifest.json");
  manifest.erase("finished");
  manifest.erase("seconds");
  expect_all_of(manifest, read_json("out/manifest.json"));
}

TEST_F(ShippedFilesTest, ASchema1FolderIsComparedWithANewRunOfItsConfig) {
  ASSERT_EQ(call({"run", schema_1_folder() / "config.json", "--out", "new"}).status, 0);
  const Reply reply = call({"compare", schema_1_folder(), "new"});
  EXPECT_THAT(reply.out, HasSubstr("Paired 22 runs"));
}

TEST_F(ShippedFilesTest, ASchema1FolderIsResumedOnlyOnRequest) {
  fs::copy(schema_1_folder(), "out");
  expect_refusal({"check", "out/config.json", "--out", "out"}, "from another build");
  // `exact` has no parameter that a later version could resolve differently.
  const Reply reply = call({"run", "out/config.json", "--out", "out", "--keep-stale", "--set",
                            R"(algorithms=[{"name": "exact"}])", "--set", "claims=[]"});
  EXPECT_THAT(reply.err, HasSubstr("10 done, 0 to do"));
}

TEST_F(ShippedFilesTest, AFolderOfTheFirstReleaseIsOpenedResumedAndCompared) {
  const fs::path stored = in_source_tree("experiments/tests/release_0_1");
  ASSERT_EQ(call({"merge", stored, "--out", "merged"}).status, 0);
  expect_all_of(read_json(stored / "summary.json")["cells"],
                read_json("merged/summary.json")["cells"]);

  // Some defaults of `guided` have changed, so its runs are made again and the old ones set aside.
  fs::copy(stored, "out");
  EXPECT_EQ(call({"report", "out", "--formats", "svg"}).status, 0);
  EXPECT_THAT(call({"run", "out/config.json", "--out", "out", "--keep-stale"}).err,
              HasSubstr("9 done, 9 to do"));
  const std::string kept = read_text("out/runs.jsonl") + read_text("out/spare.jsonl");
  for (const Json& record : read_runs(stored))
    EXPECT_THAT(kept, HasSubstr(record["id"].get<std::string>()));

  const Reply compared = call({"compare", stored, "out", "--strict", "--query-margin", "9"});
  EXPECT_EQ(compared.status, 0) << compared.err;
  EXPECT_THAT(compared.out, HasSubstr("Paired 18 runs in 6 cells"));
  EXPECT_THAT(compared.err, HasSubstr("out was told to keep 9 records of another build"));
}

fs::path last_release() { return in_source_tree("experiments/tests/release_1f3860f"); }

TEST_F(ShippedFilesTest, ASweepOfTheLastReleaseIsOpenedResumedAndCompared) {
  const fs::path stored = last_release() / "sweep";
  const fs::path config = last_release() / "config.json";
  ASSERT_EQ(call({"merge", stored, "--out", "merged"}).status, 0);
  EXPECT_EQ(read_text("merged/runs.jsonl"), read_text(stored / "runs.jsonl"));
  expect_all_of(read_json(stored / "summary.json")["cells"],
                read_json("merged/summary.json")["cells"]);

  fs::copy(stored, "out");
  EXPECT_THAT(call({"run", config, "--out", "out", "--keep-stale"}).err,
              HasSubstr("45 done, 0 to do"));

  const Reply checked = call({"check", config, "--out", "new"});
  EXPECT_EQ(checked.status, 0) << checked.err;
  EXPECT_THAT(checked.err, HasSubstr("grid_probes is retired"));
  EXPECT_THAT(call({"compare", stored, "new"}).out, HasSubstr("Paired 45 runs in 15 cells"));
}

TEST_F(ShippedFilesTest, ACellThatSetsAQueryBudgetKeepsItsReleasedId) {
  sweep_records(R"({"instances": [{"generator": "f_prime", "n": "2^30"}],
                    "algorithms": [{"name": "guided", "query_budget": 3e6}]})");
  EXPECT_EQ(read_runs("out").at(0)["cell"], "e4884170e321868b");
}

TEST_F(ShippedFilesTest, ASearchOfTheLastReleaseIsReplayedAndNeverLost) {
  fs::copy(last_release() / "search", "out");
  ASSERT_EQ(call({"run", "out/found.json", "--out", "replayed"}).status, 0);
  EXPECT_EQ(read_runs("replayed").size(), 20);
  ASSERT_EQ(call({"search", "--algorithm", "exact", "--n", "2^16", "--evaluations", "2", "--finds",
                  "1", "--out", "out", "--fresh"})
                .status,
            0);
  for (const char* name : {"search.json", "found.json", "evaluations.jsonl"}) {
    EXPECT_EQ(read_text(fs::path("out/previous/1") / name),
              read_text(last_release() / "search" / name));
  }
}

}  // namespace
}  // namespace sublis::experiments
