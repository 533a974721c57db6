#include <cstdlib>

#include "store/ownership.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

class ReportCommandTest : public Workspace {
 protected:
  void SetUp() override {
    Workspace::SetUp();
    sweep_records(R"({"name": "small", "trials": 2, "algorithms": [{"name": ["basic", "exact"]}],
                      "instances": [{"generator": "f", "n": [600, 6000, 60000, 120000]}]})");
  }
};

TEST_F(ReportCommandTest, WritesThePageAndTheFigures) {
  write_text("matplotlib.py", "raise SystemExit('the working folder must not be imported')");
  ASSERT_EQ(call({"report", "out", "--formats", "svg", "--quiet"}).status, 0);
  EXPECT_THAT(read_text("out/report.html"), testing::HasSubstr("<h1>small</h1>"));
  EXPECT_TRUE(is_ours("out/report.html"));
  for (const std::string name : {"scaling", "growth", "heat_map", "recursion"}) {
    EXPECT_TRUE(std::filesystem::exists("out/figures/" + name + ".svg")) << name;
  }
  EXPECT_FALSE(std::filesystem::exists("out/figures/scaling.pdf"));
}

TEST_F(ReportCommandTest, ReplacesOnlyItsOwnFiles) {
  sweep_records(
      R"({"algorithms": [{"name": "basic"}], "instances": [{"generator": "f", "n": 60}]})");
  ASSERT_EQ(call({"report", "out"}).status, 0);
  std::filesystem::remove("out/report.html");
  int figures = 0;
  for (const auto& file : std::filesystem::directory_iterator("out/figures")) {
    figures += 1;
    EXPECT_TRUE(is_ours(file)) << file;
  }
  EXPECT_GE(figures, 3);
  write_text("out/figures/recursion.svg", "mine");
  expect_refusal({"report", "out", "--formats", "svg"}, "recursion.svg is there already");
  EXPECT_FALSE(std::filesystem::exists("out/report.html"));
  write_text("out/report.html", "<title>mine</title>");
  expect_refusal({"report", "out", "--formats", "png"}, "report.html is there already");
}

TEST_F(ReportCommandTest, RefusesWhatIsNoResultFolder) {
  expect_refusal({"report", "absent"}, "absent is not a folder");
  EXPECT_EQ(call({"report", "."}).status, 2);
}

TEST_F(ReportCommandTest, SaysWhenNoPythonWillDo) {
  setenv("SUBLIS_PYTHON", "./no-python", 1);
  const Reply reply = call({"report", "out"});
  unsetenv("SUBLIS_PYTHON");
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, testing::HasSubstr("has matplotlib (tried ./no-python)"));
}

}  // namespace
}  // namespace sublis::experiments
