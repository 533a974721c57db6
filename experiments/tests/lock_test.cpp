#include <sys/file.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <thread>

#include "store/folder.hpp"
#include "tests/small_sweep.hpp"

namespace {
bool flock_is_missing = false;
}

/// Takes the place of the C library's in this program.
extern "C" int flock(int fd, int operation) noexcept {  // NOLINT(readability-inconsistent-*)
  if (!flock_is_missing) return static_cast<int>(::syscall(SYS_flock, fd, operation));
  errno = ENOLCK;
  return -1;
}

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

using SharedFolderTest = SmallSweep;

TEST_F(SharedFolderTest, NoShardMergesBesideOneWhoseFlockItCannotSee) {
  const fs::path marker = "out/.shards.shared.1-1-0";
  write_text(marker, "");
  EXPECT_THAT(sweep({"--shard", "0/2"}).err, testing::HasSubstr("is not merged yet"));
  EXPECT_FALSE(fs::exists("out/runs.jsonl"));
  fs::remove(marker);
  EXPECT_EQ(sweep({"--shard", "1/2"}).status, 0);
  expect_straight("out");
}

/// On a file system without flock.
class MarkerLockTest : public SmallSweep {
 protected:
  MarkerLockTest() { flock_is_missing = true; }
  ~MarkerLockTest() override { flock_is_missing = false; }
};

TEST_F(MarkerLockTest, ASecondWriterIsRefused) {
  {
    const ResultFolder taken("out", {});
    expect_refusal({"run", "c.json", "--out", "out"}, "another sweep is writing");
    expect_refusal({"run", "c.json", "--out", "out", "--shard", "0/2"}, "another sweep");
  }
  EXPECT_EQ(sweep().status, 0);
}

TEST_F(MarkerLockTest, ShardsShareAFolderAndTheLastMerges) {
  {
    ResultFolder first("out", {}, ResultFolder::Access::shared);
    first.claim_shard("0-of-2");
    EXPECT_THAT(sweep({"--shard", "0/2"}).err, testing::HasSubstr("is running"));
    EXPECT_THAT(sweep({"--shard", "1/2"}).err, testing::HasSubstr("is not merged yet"));
  }
  EXPECT_EQ(sweep({"--shard", "0/2"}).status, 0);
  expect_straight("out");
}

TEST_F(MarkerLockTest, ItEndsWithAKilledProcess) {
  EXPECT_EXIT(
      {
        const ResultFolder taken("out", {});
        ::_exit(7);
      },
      testing::ExitedWithCode(7), "");
  EXPECT_EQ(std::distance(fs::directory_iterator("out"), {}), 2);  // The lock file and a marker.
  EXPECT_EQ(sweep().status, 0);
}

TEST_F(MarkerLockTest, ThatOfAnotherMachineLapsesUnlessItIsRenewed) {
  const fs::path marker = "out/.lock.sole.1-1-0";
  write_text(marker, "");
  EXPECT_EQ(sweep().status, 2);
  fs::last_write_time(marker, fs::last_write_time(marker) - std::chrono::minutes(3));
  EXPECT_EQ(sweep().status, 0);
}

TEST_F(MarkerLockTest, ThoseWhoQueueNeverOverlap) {
  std::atomic<int> inside = 0;
  std::vector<std::jthread> writers(4);
  for (std::jthread& writer : writers) {
    writer = std::jthread([&] {
      for (int turn = 0; turn < 5; ++turn) {
        const FileLock lock("turn", FileLock::Kind::queued);
        EXPECT_EQ(++inside, 1);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        --inside;
      }
    });
  }
}

}  // namespace
}  // namespace sublis::experiments
