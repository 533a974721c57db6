#include <fcntl.h>
#include <unistd.h>

#include "tests/small_sweep.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class OwnershipTest : public SmallSweep {
 protected:
  static Reply check(const std::string& at_most, std::vector<std::string> options = {}) {
    options.insert(options.begin(),
                   {"check", "c.json", "--out", "out", "--set",
                    R"(claims=[{"name": "a", "metric": "queries", "at_most": )" + at_most + "}]"});
    return call(options);
  }

  /// Stands in for `report`, which is slow.
  static void leave_report() {
    write_text("out/report.html", "<title>c: a sublis report</title><figcaption>old</figcaption>");
    write_text("out/figures/old.svg", "Matplotlib");
    write_text("out/figures/new.svg", "sublis report, with Matplotlib");
  }
};

TEST_F(OwnershipTest, NoCommandReplacesAFileOfAnother) {
  for (const std::string name : {"summary.csv", "summary.json", "manifest.json", "verdicts.json",
                                 "runs.jsonl", "spare.jsonl", "damaged.txt", "shards/mine.jsonl"}) {
    for (const char* text : {"id,total\n1,2", R"({"schema": 1, "name": "mine"})"}) {
      fs::remove_all("out");
      write_text("out/" + name, text);
      for (const Reply& reply : {sweep(), sweep({"--fresh"}), sweep({"--shard", "0/2"}), check("1"),
                                 call({"merge", "straight", "--out", "out"})}) {
        EXPECT_EQ(reply.status, 2);
        EXPECT_THAT(reply.err, HasSubstr(name + " is there already"));
      }
      EXPECT_EQ(read_text("out/" + name), text);
      EXPECT_EQ(std::distance(fs::directory_iterator("out"), {}), 1);
    }
  }
}

TEST_F(OwnershipTest, AFileOfAnotherIsKnownAmongOurOwn) {
  sweep();
  write_text("out/summary.csv", "my notes");
  EXPECT_THAT(sweep().err, HasSubstr("summary.csv is there already"));
  fs::remove("out/summary.csv");
  fs::create_symlink("../c.json", "out/summary.csv");
  EXPECT_EQ(sweep().status, 2);
}

TEST_F(OwnershipTest, ACopyOfASummaryIsNotOurs) {
  write_text("out/summary.csv", read_text("straight/summary.csv"));
  EXPECT_THAT(sweep().err, HasSubstr("summary.csv is there already"));
}

TEST_F(OwnershipTest, NoOutputIsAnInput) {
  const std::string config = read_text("c.json");
  fs::create_hard_link("c.json", "link");
  for (const char* file : {"c.json", "straight/../c.json", "link"}) {
    EXPECT_THAT(check("1", {"--junit", file}).err, HasSubstr("--junit would overwrite the input"));
  }
  EXPECT_EQ(read_text("c.json"), config);
  EXPECT_THAT(check("1", {"--junit", "./out/runs.jsonl"}).err, HasSubstr("the result file"));

  const std::string reader =
      R"(instances=[{"generator": "file", "path": "straight/summary.csv", "column": "runs"}])";
  EXPECT_THAT(sweep({"--set", reader}, "straight").err, HasSubstr("would overwrite the input"));
  EXPECT_THAT(check("1", {"--set", reader, "--junit", "straight/summary.csv"}).err,
              HasSubstr("would overwrite the input"));
}

TEST_F(OwnershipTest, NorIsTheFileBehindStandardInput) {
  write_text("x.txt", "3 1 2");
  const int before = ::dup(STDIN_FILENO);
  const int file = ::open("x.txt", O_RDONLY);
  ::dup2(file, STDIN_FILENO);
  expect_refusal({"exact", "-", "--indices", "x.txt"}, "--indices would overwrite the input");
  ::dup2(before, STDIN_FILENO);
  for (const int descriptor : {before, file}) ::close(descriptor);
}

TEST_F(OwnershipTest, AFileThatIsNamedAsTheOutputIsReplaced) {
  write_text("old.xml", "anything");
  check("1", {"--junit", "old.xml"});
  EXPECT_THAT(read_text("old.xml"), HasSubstr("<testsuites>"));
}

TEST_F(OwnershipTest, AReportStaysJustAsLongAsItHolds) {
  const std::vector<std::function<Reply()>> changes = {
      [] { return check("1"); },
      [] {
        return sweep({"--set", "trials=5"});
      },
      [] {
        return sweep({"--shard", "0/2", "--no-merge", "--set", "seed=2"});
      },
      [] {
        return call({"merge", "straight", "--out", "out"});
      },
      [] { return sweep({"--fresh"}); }};
  for (const auto& change : changes) {
    fs::remove_all("out");
    ASSERT_EQ(check("1000").status, 0);
    leave_report();
    write_text("out/figures/mine.svg", "Matplotlib");
    check("1000");
    EXPECT_TRUE(fs::exists("out/report.html"));

    EXPECT_THAT(change().err, HasSubstr("now in out/previous/1"));
    for (const std::string name : {"report.html", "figures/old.svg", "figures/new.svg"}) {
      EXPECT_FALSE(fs::exists("out/" + name));
      EXPECT_TRUE(fs::exists("out/previous/1/" + name));
    }
    EXPECT_TRUE(fs::exists("out/figures/mine.svg"));
  }
}

TEST_F(OwnershipTest, NewVerdictsAloneOutdateAReport) {
  const std::string claims = R"(claims=[{"name": "a", "metric": "queries", "at_most": 1}])";
  sweep({"--set", claims});
  leave_report();
  check("1");
  EXPECT_FALSE(fs::exists("out/report.html"));
}

TEST_F(OwnershipTest, AnUnfinishedSweepHasNoSummaryOfAnEarlierOne) {
  sweep();
  sweep({"--shard", "0/2", "--no-merge", "--set", "seed=2"});
  EXPECT_FALSE(fs::exists("out/summary.json") || fs::exists("out/summary.csv"));
}

}  // namespace
}  // namespace sublis::experiments
