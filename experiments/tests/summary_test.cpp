#include "analysis/summary.hpp"

#include <algorithm>
#include <cmath>

#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using testing::HasSubstr;
using SummaryTest = Workspace;

constexpr const char* growing_config = R"({"trials": 3, "interval": true,
  "instances": [{"generator": "f_prime", "n": ["2^24", "2^16", "2^20"]}],
  "algorithms": [{"name": "improved", "delta": 0.2}]})";

TEST_F(SummaryTest, TheOrderOfTheRecordsHasNoEffect) {
  sweep_records(growing_config);
  std::vector<Json> records = read_runs("out");
  const Sweep sweep(load_config("sweep.json"));
  const auto text = [&] {
    Summary summary;
    for (const Json& record : records) summary.add(record);
    const CellDocument document = summary.document(sweep);
    std::string all = json_line(document.head());
    for (std::size_t k = 0; k < document.cell_count; ++k) all += json_line(document.cell(k));
    return all;
  };
  const std::string forwards = text();
  EXPECT_THAT(forwards, HasSubstr("polylog"));
  std::ranges::reverse(records);
  EXPECT_EQ(text(), forwards);
}

TEST_F(SummaryTest, AveragesTheRecursionAndCountsCoverage) {
  const std::vector<Json> records = sweep_records(growing_config);
  Json cell = read_json("out/summary.json")["cells"][0];
  double reads = 0;
  double squares = 0;
  for (const Json& record : records) {
    if (record["cell"] != cell["id"]) continue;
    reads += record["recursion"]["levels"][0]["queries"]["find_splitter"].get<double>();
    squares += std::pow(record["error"].get<double>(), 2);
  }
  EXPECT_GT(reads, 0);
  EXPECT_DOUBLE_EQ(cell["recursion"]["levels"][0]["queries"]["find_splitter"], reads / 3);
  EXPECT_NEAR(cell["rms_error"], std::sqrt(squares / 3), 1e-12);
  EXPECT_EQ(cell["tolerance"], 0.2);
  EXPECT_EQ(cell["coverage"]["count"], 3);
  EXPECT_NEAR(cell["coverage"]["lower"], std::cbrt(0.025), 1e-12);
}

TEST_F(SummaryTest, AStoppedRunIsAMissAndItsSizeIsNotFitted) {
  sweep_records(R"({"trials": 2, "limits": {"queries": 5000}, "algorithms": [{"name": "exact"}],
    "instances": [{"generator": "sorted", "n": [1000, 1e6, 10, 100]},
                  {"generator": "reversed", "n": [10, 100]}]})");
  Json summary = read_json("out/summary.json");
  Json& cells = summary["cells"];
  EXPECT_EQ(cells[0]["success"]["rate"], 1);
  EXPECT_EQ(cells[1]["success"]["rate"], 0);
  EXPECT_EQ(cells[1]["success"]["runs"], 2);
  ASSERT_EQ(summary["fits"].size(), 1);
  Json& fit = summary["fits"][0];
  EXPECT_EQ(fit["cells"], Json::array({cells[2]["id"], cells[3]["id"], cells[0]["id"]}));
  EXPECT_EQ(fit["left_out"], Json::array({cells[1]["id"]}));
  EXPECT_EQ(fit["power"]["exponent"], 1);
  EXPECT_EQ(fit["better"], "power");
}

TEST_F(SummaryTest, QueriesAreFittedAgainstOneOverDelta) {
  sweep_records(R"({"instances": [{"generator": "sorted", "n": "2^20"}], "algorithms": [
    {"name": "binary_search", "delta": [0.1, "2^-2", 0.2]}, {"name": "basic", "delta": [0.2, 0.1]},
    {"name": "naive_sample", "samples": [10, 20, 40]}]})");
  Json summary = read_json("out/summary.json");
  Json& cells = summary["cells"];
  EXPECT_EQ(summary["fits"], Json::array());
  ASSERT_EQ(summary["delta_fits"].size(), 1);
  Json& fit = summary["delta_fits"][0];
  EXPECT_EQ(fit["algorithm"], Json({{"name", "binary_search"}}));
  EXPECT_EQ(fit["cells"], Json::array({cells[1]["id"], cells[2]["id"], cells[0]["id"]}));
  // Hoeffding's bound asks for samples in proportion to 1 / delta^2.
  EXPECT_NEAR(fit["power"]["exponent"], 2, 0.05);
  EXPECT_NEAR(
      fit["power"]["coefficient"].get<double>() * 100 / cells[0]["queries"]["mean"].get<double>(),
      1, 0.1);
}

TEST_F(SummaryTest, ThereIsNoSuccessRateWithoutATruth) {
  sweep_records(R"({"exact_up_to": 0, "algorithms": [{"name": "exact"}],
                    "instances": [{"generator": "jitter", "n": 100, "spread": 9}]})");
  Json cell = read_json("out/summary.json")["cells"][0];
  EXPECT_EQ(cell["success"], nullptr);
  EXPECT_EQ(cell["bias"], nullptr);
}

TEST_F(SummaryTest, LabelsStayTextInTheCsv) {
  sweep_records(R"({"algorithms": [{"name": "exact"}], "instances": [
    {"generator": "sorted", "n": 5, "label": "=1+1"}, {"generator": "sorted", "n": 6},
    {"generator": "sorted", "n": 7, "label": " @x"}, {"generator": "sorted", "n": 8, "label": "-2"},
    {"generator": "sorted", "n": 9, "label": "a-b, \"c\""}]})");
  const std::string csv = read_text("out/summary.csv");
  EXPECT_THAT(csv, testing::StartsWith("id,instance.generator,instance.n,asked_n,instance.label,"));
  EXPECT_EQ(std::ranges::count(csv, '\n'), 6);
  for (const char* part :
       {R"(,5,"'=1+1",)", ",6,,", R"(,7,"' @x",)", R"(,8,"'-2",)", R"(,9,"a-b, ""c""",)"}) {
    EXPECT_THAT(csv, HasSubstr(part));
  }
}

}  // namespace
}  // namespace sublis::experiments
