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
using namespace std::chrono_literals;
using LockTest = SmallSweep;

/// A writer on another machine, whose flock does not reach this one.
std::jthread distant_writer(const fs::path& marker) {
  write_text(marker, "");
  return std::jthread([marker](const std::stop_token& stop) {
    for (std::error_code gone; !stop.stop_requested(); std::this_thread::sleep_for(5ms)) {
      fs::last_write_time(marker, fs::file_time_type::clock::now(), gone);
    }
    fs::remove(marker);
  });
}

TEST_F(LockTest, AWriterOnAnotherMachineKeepsOthersOut) {
  const std::jthread writer = distant_writer("out/.lock.sole.1.elsewhere");
  expect_refusal({"run", "c.json", "--out", "out"}, "another sweep is writing");
  expect_refusal({"run", "c.json", "--out", "out", "--shard", "0/2"}, "another sweep");
}

TEST_F(LockTest, NoShardMergesBesideOneOnAnotherMachine) {
  {
    const std::jthread shard = distant_writer("out/.lock.1-of-2.1.elsewhere");
    EXPECT_THAT(sweep({"--shard", "0/2"}).err, testing::HasSubstr("is not merged yet"));
    EXPECT_FALSE(fs::exists("out/runs.jsonl"));
    expect_refusal({"merge", "out", "--out", "out"}, "another sweep is writing");
  }
  EXPECT_EQ(sweep({"--shard", "1/2"}).status, 0);
  expect_straight("out");
}

TEST_F(LockTest, ThatOfAWriterKilledElsewhereIsWaitedOut) {
  const fs::path marker = "out/.lock.sole.1.elsewhere";
  write_text(marker, "");
  const auto lapse = fs::last_write_time(marker) + 300ms;
  fs::last_write_time(marker, lapse - 2min);
  EXPECT_EQ(sweep().status, 0);
  EXPECT_GE(fs::last_write_time("out/runs.jsonl"), lapse);
  EXPECT_FALSE(fs::exists(marker));
}

TEST_F(LockTest, ThatOfAWriterKilledHereEndsWithIt) {
  EXPECT_EXIT(
      {
        const ResultFolder taken("out", {});
        ::_exit(7);
      },
      testing::ExitedWithCode(7), "");
  ASSERT_FALSE(fs::is_empty("out"));
  {
    const ResultFolder next(
        "out", {.note = [](const std::string& text) { throw std::logic_error(text); }});
  }
  EXPECT_TRUE(fs::is_empty("out"));
}

TEST_F(LockTest, AWriterWithoutFlockIsSeenByOneThatHasIt) {
  flock_is_missing = true;
  const ResultFolder taken("out", {});
  flock_is_missing = false;
  expect_refusal({"run", "c.json", "--out", "out"}, "another sweep is writing");
}

TEST_F(LockTest, BriefWritersWaitForEachOtherAndNeverOverlap) {
  std::atomic<int> inside = 0;
  std::vector<std::jthread> writers(4);
  for (std::jthread& writer : writers) {
    writer = std::jthread([&] {
      for (int turn = 0; turn < 5; ++turn) {
        const ResultFolder taken("out", {}, Role::brief());
        EXPECT_EQ(++inside, 1);
        std::this_thread::sleep_for(1ms);
        --inside;
      }
    });
  }
}

}  // namespace
}  // namespace sublis::experiments
