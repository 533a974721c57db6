#include <map>

#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using OrderCommandTest = Workspace;

TEST_F(OrderCommandTest, EachCommandServesEachOrder) {
  write_text("x.txt", "0.5 2 2 2 2 1.5 1.5 -inf 3");
  for (const auto& [order, length] : std::map<std::string, int>{
           {"non_decreasing", 6}, {"increasing", 3}, {"non_increasing", 7}, {"decreasing", 3}}) {
    for (const char* command : {"exact", "estimate"}) {
      const Json record = record_of({command, "x.txt", "--order", order});
      EXPECT_EQ(record["estimate"], length) << command << order;
      EXPECT_EQ(record.value("order", "non_decreasing"), order);
    }
    call({"exact", "x.txt", "--order", order, "--indices", "lis.txt"});
    EXPECT_EQ(std::ranges::count(read_text("lis.txt"), '\n'), length);
  }
  expect_refusal({"exact", "x.txt", "--order", "increasnig"}, "did you mean 'increasing'?");
}

TEST_F(OrderCommandTest, AKnownLisIsReportedOnlyInTheOrdersWhereItHolds) {
  const auto truth = [](const std::string& generator, const char* order) {
    return record_of({"estimate", "--instance",
                      R"({"n": "2^40", "generator": ")" + generator + "\"}", "--algorithm",
                      "naive_sample", "--order", order})["truth"];
  };
  EXPECT_EQ(truth("sorted", "increasing")["lis"], Index{1} << 40);
  EXPECT_EQ(truth("constant", "non_decreasing")["lis"], Index{1} << 40);
  EXPECT_TRUE(truth("constant", "increasing").is_null());
  EXPECT_TRUE(truth("sorted", "non_increasing").is_null());
}

TEST_F(OrderCommandTest, EveryTruthOfASweepIsThatOfItsOrder) {
  const std::vector<Json> records = sweep_records(R"({
    "instances": [{"generator": ["sorted", "constant", "f", "f_prime"], "n": 60},
                  {"generator": "sawtooth", "n": 60, "period": 7},
                  {"generator": "random_values", "n": 60, "values": 3}],
    "algorithms": [{"name": "exact",
                    "order": ["non_decreasing", "increasing", "non_increasing", "decreasing"]}]})");
  ASSERT_EQ(records.size(), 24);
  for (const Json& record : records) EXPECT_EQ(record["error"], 0) << record;
}

TEST_F(OrderCommandTest, RunsOfAnotherOrderAreNeitherReusedNorCompared) {
  const std::string config = R"({"trials": 3, "instances": [{"generator": "constant", "n": 9}],
                                 "algorithms": [{"name": "exact"}]})";
  EXPECT_EQ(sweep_records(config)[0]["estimate"], 9);
  std::filesystem::copy("out", "weak");
  ASSERT_EQ(call({"run", "sweep.json", "--out", "out", "--set", "order=increasing"}).status, 0);
  for (const Json& record : read_runs("out")) EXPECT_EQ(record["estimate"], 1);
  EXPECT_THAT(call({"compare", "weak", "out"}).out, testing::HasSubstr("Paired 0 runs"));
}

}  // namespace
}  // namespace sublis::experiments
