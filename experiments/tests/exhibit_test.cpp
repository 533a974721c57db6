#include "store/ownership.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using testing::HasSubstr;

class ExhibitTest : public Workspace {
 protected:
  /// `rest` is further keys of the config.
  static void write_config(const std::string& rest = R"("seed": 1)") {
    write_text("c.json", R"({"trials": 3, "instances": [{"generator": "sorted", "n": [1e3, 1e4]}],
      "algorithms": [{"name": "naive_sample", "samples": [10, 20]}], )" +
                             rest + "}");
  }

  static void expect_bad(const std::string& rest, const std::string& message) {
    write_config(rest);
    expect_refusal({"run", "c.json", "--dry-run"}, message);
  }
};

TEST_F(ExhibitTest, ATableGoesToStandardOutputAndAWarningSurvivesQuiet) {
  write_config();
  ASSERT_EQ(call({"run", "c.json", "--out", "out"}).status, 0);
  const std::vector<std::string> table = {"table",     "out",  "--rows",  "n",
                                          "--columns", "name", "--value", "queries",
                                          "--format",  "csv",  "-q"};
  Reply reply = call(table);
  EXPECT_EQ(reply.out, "n,naive_sample,naive_sample sd\n1000,15,5\n10000,15,5\n");
  EXPECT_THAT(reply.err, HasSubstr("warning: Runs are pooled over samples (10, 20)."));

  std::vector<std::string> filtered = table;
  filtered.insert(filtered.end(),
                  {"--where", "samples=20", "--where", R"(n={"at_least": "2^10"})"});
  reply = call(filtered);
  EXPECT_EQ(reply.out, "n,naive_sample,naive_sample sd\n10000,20,0\n");
  EXPECT_EQ(reply.err, "");
  filtered.insert(filtered.end(), {"--where", "samples=30"});
  expect_refusal(filtered, "no cell is left with samples=30");
  expect_refusal({"table", "out", "--rows", "sample", "--columns", "n", "--value", "queries"},
                 "did you mean 'samples'?\nParameters: ");
}

TEST_F(ExhibitTest, APlotHasItsWidthAndARefusalKeepsTheOldFile) {
  write_config();
  ASSERT_EQ(call({"run", "c.json", "--out", "out"}).status, 0);
  const Reply reply = call({"plot", "out", "--x", "n", "--y", "queries,seconds", "--by", "samples",
                            "--width", "3.3", "--no-caption", "--out", "f.svg"});
  ASSERT_EQ(reply.status, 0) << reply.err;
  EXPECT_THAT(reply.out, HasSubstr("Runs at a point: 3."));
  const std::string figure = read_text("f.svg");
  EXPECT_THAT(figure, HasSubstr(R"(width="237.6pt")"));
  expect_refusal({"plot", "out", "--x", "n", "--y", "querie", "--out", "f.svg"},
                 "Metrics: abs_error");
  expect_refusal({"plot", "out", "--x", "n", "--y", "queries", "--out", "f.jpg"},
                 "must end in .pdf");
  expect_refusal({"plot", "out", "--x", "n", "--y", "queries", "--width", "0", "--out", "f.svg"},
                 "--width: ");
  EXPECT_EQ(read_text("f.svg"), figure);
}

TEST_F(ExhibitTest, OneCommandMakesAConfigsTablesAndALaterSweepMovesThem) {
  write_text("c.json",
             R"({"instances": [{"generator": "sorted", "n": 9}], "algorithms": [{"name": "exact"}],
    "tables": [{"name": "cost", "rows": "n", "columns": "name", "value": "queries"}]})");
  const Reply reply = call({"run", "c.json", "--out", "out", "--report"});
  EXPECT_THAT(reply.out, HasSubstr("out/tables/cost.tex\n"));
  EXPECT_EQ(read_text("out/tables/cost.csv"), "n,exact,exact sd\n9,9,\n");
  write_text("out/tables/mine.csv", "a,b\n");
  ASSERT_EQ(call({"run", "c.json", "--out", "out", "--set", "trials=2"}).status, 0);
  for (const std::string file : {"cost.csv", "cost.md", "cost.tex"}) {
    EXPECT_TRUE(std::filesystem::exists("out/previous/1/tables/" + file)) << file;
  }
  EXPECT_EQ(read_text("out/tables/mine.csv"), "a,b\n");
  write_text("out/tables/cost.tex", "mine");
  EXPECT_FALSE(is_ours("out/tables/cost.tex"));
}

TEST_F(ExhibitTest, ABadFigureOrTableIsRefusedBeforeAnyRun) {
  const std::string figure = R"("figures": [{"name": "a", "x": "n", )";
  expect_bad(figure + R"("y": "abs_eror"}])",
             "figures[0].y: 'abs_eror': unknown key; did you mean 'abs_error'?");
  expect_bad(figure + R"("y": "queries.p99"}])", "figures[0].y: unknown statistic 'p99'");
  expect_bad(figure + R"("y": []}])", "figures[0].y: must be a parameter or a metric");
  expect_bad(figure + R"("by": "name"}])", "figures[0].y: is required");
  expect_bad(figure + R"("y": "queries", "widht": 3}])", "did you mean 'width'?");
  expect_bad(figure + R"("y": "queries", "where": {"sample": 1}}])",
             "figures[0].where.sample: unknown key");
  expect_bad(figure + R"("y": "queries"}, {"name": "A"}])", "figures[1].name: an earlier one has");
  expect_bad(R"("tables": [{"name": "../a"}])", "tables[0].name: must be up to 100 letters");
  expect_bad(figure + R"("y": "queries", "y_label": ["a", 1]}])",
             "figures[0].y_label: must be a text");
  expect_bad(figure + R"("y": "queries", "fit": "linear"}])", "figures[0].fit: ");
  expect_bad(figure + R"("y": "power_exponent"}])",
             "figures[0].y: power_exponent can only be the value of a table");
  expect_bad(R"("tables": [{"name": "a", "rows": "name", "value": "delta_exponen"}])",
             "did you mean 'delta_exponent'?");
  expect_bad(R"("tables": {})", "tables: must be a list");
}

}  // namespace
}  // namespace sublis::experiments
