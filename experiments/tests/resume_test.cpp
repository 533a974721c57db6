#include <sys/resource.h>

#include <csignal>
#include <fstream>

#include "store/build_info.hpp"
#include "store/folder.hpp"
#include "sublis/detail/random.hpp"
#include "tests/small_sweep.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using ResumeTest = SmallSweep;
using testing::HasSubstr;

/// While it lives, no file can grow beyond `bytes`, as on a full disk.
class FullDisk {
 public:
  explicit FullDisk(rlim_t bytes) {
    ::getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit{.rlim_cur = bytes, .rlim_max = before_.rlim_max};
    ::setrlimit(RLIMIT_FSIZE, &limit);
  }
  FullDisk(const FullDisk&) = delete;
  FullDisk& operator=(const FullDisk&) = delete;
  ~FullDisk() {
    ::setrlimit(RLIMIT_FSIZE, &before_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  rlimit before_{};
  void (*handler_)(int) = std::signal(SIGXFSZ, SIG_IGN);
};

TEST_F(ResumeTest, ASweepThatIsCutAnywhereEndsLikeAStraightOne) {
  const std::string whole = read_text("straight/runs.jsonl");
  const std::size_t line = whole.find('\n');
  std::vector<std::size_t> cuts = {0, 1, line, line + 1, whole.size() - 1, whole.size()};
  for (int k = 0; k < 12; ++k) cuts.push_back(detail::Random(1).bits(k) % whole.size());
  for (const std::size_t cut : cuts) {
    fs::remove_all("out");
    write_text("out/runs.jsonl", whole.substr(0, cut));
    write_text("out/.summary.json.1.part", "{");
    EXPECT_EQ(sweep().status, 0);
    expect_straight("out");
    const std::size_t finished = whole.rfind('\n', cut) + 1;
    EXPECT_EQ(read_text("out/runs.jsonl").substr(0, finished), whole.substr(0, finished)) << cut;
    EXPECT_FALSE(fs::exists("out/.summary.json.1.part"));
  }
}

TEST_F(ResumeTest, AFullDiskFailsTheSweepAndLosesNothing) {
  const auto on_a_full_disk = [](rlim_t bytes) {
    const FullDisk full(bytes);
    return sweep();
  };
  EXPECT_THAT(on_a_full_disk(100).err, HasSubstr("cannot write out/manifest.json"));
  const Reply reply = on_a_full_disk(fs::file_size("straight/runs.jsonl") - 1000);
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("cannot write out/runs.jsonl"));
  EXPECT_GE(read_runs("out").size(), 20);
  EXPECT_EQ(sweep().status, 0);
  expect_straight("out");

  const std::string summary = read_text("out/summary.json");
  EXPECT_EQ(on_a_full_disk(summary.size() - 1).status, 1);
  EXPECT_EQ(read_text("out/summary.json"), summary);
}

TEST_F(ResumeTest, ADamagedLineIsKeptApartAndItsRunIsMadeAgain) {
  std::string text = read_text("straight/runs.jsonl");
  text.replace(10, 4, 4, '\0');
  write_text("out/runs.jsonl", text + "\n[1]\n");
  EXPECT_THAT(sweep().err, HasSubstr("2 damaged lines (the first is out/runs.jsonl:1)"));
  expect_straight("out");
  EXPECT_EQ(read_text("out/damaged.txt"), text.substr(0, text.find('\n')) + "\n[1]\n");
}

TEST_F(ResumeTest, AWiderSweepRunsOnlyWhatIsNewAndANarrowerOneLosesNothing) {
  sweep({"--set", "trials=2", "--set", "algorithms[1].samples=10"});
  EXPECT_THAT(sweep().err, HasSubstr("8 done, 16 to do"));
  expect_straight("out");

  EXPECT_THAT(sweep({"--set", "trials=1"}).err, HasSubstr("Moved 18 records of another config"));
  EXPECT_EQ(read_runs("out").size(), 6);
  EXPECT_EQ(read_json("out/summary.json")["runs"], 6);
  EXPECT_THAT(sweep().err, HasSubstr("24 done, 0 to do"));
  expect_straight("out");
}

TEST_F(ResumeTest, ARecordIsReusedOnlyIfTheConfigWouldGiveItAgain) {
  const std::vector<std::pair<std::string, std::string>> changes = {
      {"seed=2", " 0 done"},
      {"interval=true", " 0 done"},
      {"exact_up_to=0", " 12 done"},
      {"limits.queries=99", " 16 done"},
      {"limits.memory_mb=9", " 0 done"},
      {"limits.seconds=600", " 24 done"},
      {"limits.queries=1e12", " 24 done"},
      {"name=other", " 24 done"}};
  sweep();
  for (const auto& [change, reused] : changes) {
    EXPECT_THAT(sweep({"--set", change}).err, HasSubstr(reused)) << change;
    EXPECT_THAT(sweep().err, HasSubstr(" 0 to do")) << change;
  }
}

TEST_F(ResumeTest, ARunThatWasStoppedIsMadeAgainUnderOtherLimits) {
  sweep({"--set", "limits.queries=99"});
  EXPECT_THAT(sweep({"--set", "limits.queries=99"}).err, HasSubstr(" 0 to do"));
  EXPECT_THAT(sweep().err, HasSubstr("16 done, 8 to do"));
  EXPECT_EQ(read_json("out/summary.json")["status"]["ok"], 24);
}

TEST_F(ResumeTest, ARunThatFailedIsTriedAgain) {
  copy_changing("out", R"("status":"ok")", R"("status":"error")");
  EXPECT_THAT(sweep().err, HasSubstr("23 done, 1 to do"));
  expect_straight("out");
}

TEST_F(ResumeTest, RecordsOfAnotherBuildAreNeverMixedInSilently) {
  copy_changing("out", build_info().id, "0123456789abcdef");
  const std::string before = read_text("out/runs.jsonl");
  expect_refusal({"run", "c.json", "--out", "out"}, "1 stale record from another build");
  EXPECT_THAT(sweep({"--keep-stale"}).err, HasSubstr("Keeping 1 stale record"));
  EXPECT_EQ(read_json("out/manifest.json")["stale"], 1);
  expect_refusal({"run", "c.json", "--out", "out"}, "--fresh");

  EXPECT_THAT(sweep({"--fresh"}).err, HasSubstr("out/previous/1"));
  expect_straight("out");
  sweep({"--fresh"});
  EXPECT_EQ(read_text("out/previous/1/runs.jsonl"), before);
  expect_straight("out/previous/2");
}

TEST_F(ResumeTest, AFolderOfALaterSchemaIsLeftAlone) {
  copy_changing("out", R"("schema":1)", R"("schema":2)");
  expect_refusal({"run", "c.json", "--out", "out"}, "out/runs.jsonl: its schema is 2");
}

TEST_F(ResumeTest, ALockEndsWithItsHolder) {
  {
    const ResultFolder taken("out", {});
    expect_refusal({"run", "c.json", "--out", "out", "--fresh"}, "another sweep is writing");
  }
  EXPECT_EQ(sweep().status, 0);
}

}  // namespace
}  // namespace sublis::experiments
