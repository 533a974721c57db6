#include <cstdlib>

#include "process/shell.hpp"
#include "process/spawn.hpp"
#include "tests/small_sweep.hpp"

// Slurm's programs are stand-ins here, and PATH leads to no others. scripts/test-slurm uses real
// ones.

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class SubmitTest : public SmallSweep {
 protected:
  void SetUp() override {
    SmallSweep::SetUp();
    stand_in("sbatch", R"(read id < next; echo $((id + 1)) > next; echo note >&2; echo "$id;c")");
    stand_in("scontrol", "echo 'MaxArraySize            = 4'");
    stand_in("squeue", "echo 7");
    stand_in("scancel", "");
    write_text("next", "100\n");
    ::setenv("PATH", fs::absolute("bin").c_str(), /*replace=*/1);
  }

  void TearDown() override {
    ::setenv("PATH", path_.c_str(), /*replace=*/1);
    SmallSweep::TearDown();
  }

  /// It adds its arguments to the file NAME.log, then runs `body`.
  static void stand_in(const std::string& name, const std::string& body) {
    write_text("bin/" + name,
               "#!/bin/sh\nprintf '%s\\n' \"$*\" >> " + name + ".log\n" + body + "\n");
    fs::permissions("bin/" + name, fs::perms::owner_all);
  }

  static Reply submit(const std::string& shards, std::vector<std::string> options = {}) {
    fs::remove("sbatch.log");
    options.insert(options.begin(), {"submit", "c.json", "--out", "out", "--shards", shards});
    return call(options);
  }

 private:
  std::string path_ = std::getenv("PATH");
};

TEST_F(SubmitTest, TasksStartProgramsOnlyIfTheSubmissionMay) {
  const std::string program = R"(algorithms=[{"name": "command", "command": "./mine"}])";
  EXPECT_THAT(submit("2", {"--set", program}).err, HasSubstr("give --allow-commands"));
  EXPECT_FALSE(fs::exists("sbatch.log"));
  ASSERT_EQ(submit("2", {"--set", program, "--allow-commands"}).status, 0);
  const auto words = split_words(read_text("sbatch.log"));
  const auto task =
      std::ranges::find_if(words, [](const auto& word) { return word.ends_with("task.sh"); });
  ASSERT_NE(task, words.end());
  EXPECT_THAT(read_text(*task), HasSubstr(" --allow-commands "));
}

TEST_F(SubmitTest, SplitsTheArrayBelowMaxArraySizeAndMergesAfterAny) {
  EXPECT_EQ(submit("9", {"--", "--time=5", "-p", "a b"}).out, "100\n101\n102\n103\n");
  EXPECT_THAT(read_text("sbatch.log"),
              ContainsRegex("--time=5 -p a b --array=0-3 [^\n]*task.sh 0\n"
                            "[^\n]*--array=0-3 [^\n]*task.sh 4\n"
                            "[^\n]*--array=0 [^\n]*task.sh 8\n"
                            "[^\n]*--time=5 -p a b --dependency=afterany:100:101:102 "));
}

TEST_F(SubmitTest, KeepsToTheDefaultMaxArraySizeIfSlurmHidesIt) {
  stand_in("scontrol", "exit 1");
  EXPECT_EQ(submit("1002", {"--set", "trials=200"}).status, 0);
  EXPECT_THAT(read_text("sbatch.log"), ContainsRegex("--array=0-1000 .*--array=0 [^\n]* 1001\n"));
}

TEST_F(SubmitTest, ASecondCallSubmitsOnlyWhatIsMissing) {
  sweep({"--shard", "1/4", "--no-merge"});
  EXPECT_THAT(submit("4").err, HasSubstr("18 runs in 3 tasks"));
  EXPECT_THAT(read_text("sbatch.log"), HasSubstr("--array=0,2-3 "));
  sweep();
  EXPECT_EQ(submit("4").status, 0);
  EXPECT_FALSE(fs::exists("sbatch.log"));
  expect_straight("out");
}

TEST_F(SubmitTest, IsRefusedWhileItsJobsAreQueued) {
  submit("2");
  stand_in("squeue", "echo 101");
  expect_refusal({"submit", "c.json", "--out", "out", "--shards", "2"}, "'scancel 101'");
}

TEST_F(SubmitTest, ARejectedSubmissionIsAFailureAndLeavesNoJob) {
  stand_in("sbatch", R"(case $* in *afterany*) echo 'sbatch: error: QOS limit' >&2; exit 1;; esac
                        echo 55)");
  const Reply reply = submit("2");
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("not submitted: sbatch failed: sbatch: error: QOS limit"));
  EXPECT_EQ(read_text("scancel.log"), "55\n");

  stand_in("sbatch", "echo 'would start at noon'");
  EXPECT_THAT(submit("2").err, AllOf(HasSubstr("may be queued"), Not(HasSubstr("not submitted"))));
  fs::remove("bin/sbatch");
  EXPECT_THAT(submit("2").err, HasSubstr("sbatch is not on PATH"));
}

TEST_F(SubmitTest, WaitingFailsIfTheTasksLeftRunsMissing) {
  const Reply reply = submit("2", {"--wait"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("missing 24 of 24 runs"));
}

TEST_F(SubmitTest, RefusesOptionsThatAreItsOwn) {
  for (const char* option : {"--array=0-3", "-a0", "--wrap=true", "--wait", "other.json", "--quiet",
                             "-Q", "-HQ", "--qui", "--arr=1", "--cluster=x", "--test-only"}) {
    EXPECT_EQ(submit("2", {"--", option}).status, 2) << option;
  }
  for (const char* name :
       {"SBATCH_WAIT", "SBATCH_CLUSTERS", "SBATCH_ARRAY_INX", "SLURM_CLUSTERS"}) {
    ::setenv(name, "1", /*replace=*/1);
    EXPECT_THAT(submit("2").err, HasSubstr(name));
    ::unsetenv(name);
  }
  EXPECT_FALSE(fs::exists("sbatch.log"));
  EXPECT_EQ(submit("2", {"--", "-Hqa", "-JQ", "--wait-all-nodes=1", "--qos", "a"}).status, 0);
}

TEST_F(SubmitTest, NoVariableHidesItsJobs) {
  submit("2");
  stand_in("squeue", R"([ -n "$SQUEUE_STATES" ] || echo 101)");
  ::setenv("SQUEUE_STATES", "RUNNING", /*replace=*/1);
  EXPECT_THAT(submit("2").err, HasSubstr("has jobs in the queue"));
  ::unsetenv("SQUEUE_STATES");
}

TEST_F(SubmitTest, LeavesAnotherSlurmFolderAlone) {
  write_text("out/slurm/task.sh", "#!/bin/sh\n");
  EXPECT_THAT(submit("2").err, HasSubstr("task.sh is there already"));
  EXPECT_EQ(sweep().status, 0);
  EXPECT_EQ(sweep({"--fresh"}).status, 0);
  EXPECT_EQ(read_text("out/slurm/task.sh"), "#!/bin/sh\n");
}

TEST_F(SubmitTest, NamesAndPathsStayText) {
  const std::string odd = "it's $(echo x) `y` \"z\";\n#* %j";
  EXPECT_THAT(output_of({"/bin/sh", "-c", "printf %s " + shell_word(odd)}),
              testing::ElementsAre("it's $(echo x) `y` \"z\";", "#* %j"));
  const Reply reply = call(
      {"submit", "c.json", "--shards", "2", "--out", odd, "--set", "instances.label=$(label)"});
  EXPECT_EQ(reply.status, 0) << reply.err;
  const std::string script = read_text(odd + "/slurm/task.sh");
  EXPECT_THAT(script, HasSubstr(" --out " + shell_word(fs::absolute(odd).string()) + " "));
  EXPECT_THAT(script, Not(HasSubstr("label")));
  EXPECT_THAT(read_text("sbatch.log"), HasSubstr("%%j/slurm/%A_%a.log"));
}

}  // namespace
}  // namespace sublis::experiments
