#include <thread>

#include "store/build_info.hpp"
#include "store/folder.hpp"
#include "tests/small_sweep.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using ShardTest = SmallSweep;
using testing::HasSubstr;

TEST_F(ShardTest, EvenShardsMergeIntoTheStraightSweep) {
  std::vector<std::string> merge = {"merge", "--out", "out"};
  for (int k = 0; k < 5; ++k) {
    const std::string& folder = merge.emplace_back("part" + std::to_string(k));
    EXPECT_EQ(sweep({"--shard", std::to_string(k) + "/5"}, folder).status, 0);
    EXPECT_EQ(read_runs(folder).size(), k < 4 ? 5 : 4);
  }
  fs::remove("c.json");
  EXPECT_EQ(call(merge).status, 0);
  expect_straight("out");
}

TEST_F(ShardTest, ShardsThatStartTogetherShareAFolderAndTheLastMergesThem) {
  {
    std::vector<std::jthread> shards;
    for (const char* shard : {"0/4", "1/4", "2/4", "3/4"}) {
      shards.emplace_back([shard] { EXPECT_EQ(sweep({"--shard", shard, "-j", "1"}).status, 0); });
    }
  }
  expect_straight("out");
  EXPECT_FALSE(fs::exists("out/shards"));
}

TEST_F(ShardTest, ARunningShardKeepsOutItsTwinAndAWholeSweepButNoOtherShard) {
  const ResultFolder running("out", {}, Role::shard("0-of-2"));
  expect_refusal({"run", "c.json", "--out", "out", "--shard", "0/2"}, "0-of-2 is running");
  expect_refusal({"run", "c.json", "--out", "out"}, "another sweep is writing");
  expect_refusal({"run", "c.json", "--out", "out", "--shard", "1/2", "--fresh"}, "another sweep");
  EXPECT_THAT(sweep({"--shard", "1/2"}).err, HasSubstr("out is not merged yet"));
  EXPECT_TRUE(fs::exists("out/shards/1-of-2.jsonl"));
}

TEST_F(ShardTest, AKilledShardResumesUnderAnyNumberOfShards) {
  sweep({"--shard", "0/2", "--no-merge"});
  fs::resize_file("out/shards/0-of-2.jsonl", fs::file_size("out/shards/0-of-2.jsonl") - 9);
  EXPECT_THAT(sweep({"--shard", "0/2", "--no-merge"}).err, HasSubstr("11 done, 1 to do"));
  EXPECT_THAT(sweep({"--shard", "1/3", "--no-merge"}).err, HasSubstr("12 done, 4 to do"));
  EXPECT_THAT(sweep().err, HasSubstr("16 done, 8 to do"));
  expect_straight("out");
}

TEST_F(ShardTest, MergeKeepsWhatThereIsAndFailsIfRunsAreMissing) {
  sweep({"--shard", "1/3", "--no-merge"});
  const Reply reply = call({"merge", "out", "--out", "./out"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("missing 16 of 24 runs, such as trial 0 of cell"));
  EXPECT_EQ(read_runs("out").size(), 8);
  EXPECT_EQ(read_json("out/manifest.json")["missing"], 16);
}

TEST_F(ShardTest, MergeCountsADuplicateOnceAndRefusesOneThatDisagrees) {
  sweep({"--shard", "0/2"}, "half");
  EXPECT_THAT(call({"merge", "half", "straight", "--out", "out"}).err,
              HasSubstr("12 duplicate records"));
  expect_straight("out");
  copy_changing("wrong", R"("estimate":)", R"("estimate":1)");
  expect_refusal({"merge", "straight", "wrong", "--out", "none"},
                 "duplicate record with another result (wrong/runs.jsonl:1)");
}

TEST_F(ShardTest, MergePrefersARunThatEndedToOneThatFailed) {
  copy_changing("failed", R"("status":"ok")", R"("status":"error")");
  EXPECT_EQ(call({"merge", "failed", "--out", "out"}).status, 1);
  EXPECT_EQ(call({"merge", "straight", "--out", "out"}).status, 0);
  expect_straight("out");
}

TEST_F(ShardTest, MergeRefusesForeignAndStaleRecordsAndWritesNothing) {
  sweep({"--shard", "0/2", "--set", "seed=2"}, "other");
  expect_refusal({"merge", "straight", "other", "--out", "out"},
                 "12 foreign records (the first is other/runs.jsonl:1)");
  copy_changing("old", build_info().id, "0123456789abcdef");
  expect_refusal({"merge", "old", "--out", "out"}, "stale record from another build");
  expect_refusal({"merge", "absent", "--out", "out"}, "absent is not a result folder");
  expect_refusal({"merge", "straight", "absent", "--out", "out"}, "absent is not a result folder");
  write_text("other/manifest.json", R"({"schema": 1, "cells": [{}]})");
  expect_refusal({"merge", "other", "--out", "out"}, "other/manifest.json: ");
  EXPECT_FALSE(fs::exists("out/runs.jsonl"));
  EXPECT_EQ(call({"merge", "old", "--out", "out", "--keep-stale"}).status, 0);
}

TEST_F(ShardTest, AShardIsIOfNFromZero) {
  for (const char* shard : {"2/2", "0/0", "1", "1/", "a/2", "0/2/3", "0/99999999999999999999"}) {
    expect_refusal({"run", "c.json", "--shard", shard}, "--shard: must be I/N");
  }
  expect_refusal({"run", "c.json", "--no-merge"}, "--no-merge goes with --shard");
  EXPECT_THAT(sweep({"--shard", "4/5", "--dry-run"}).out, HasSubstr("shard 4-of-5 has 4\n"));
  EXPECT_EQ(sweep({"--shard", "99/100"}).status, 0);
  EXPECT_TRUE(read_runs("out").empty());
}

}  // namespace
}  // namespace sublis::experiments
