#include "scratch.hpp"

namespace sublis::testing {
namespace {

class TextJson : public ScratchFiles {
 protected:
  [[nodiscard]] Settings key(const std::string& text, const std::string& name) const {
    return file("a.jsonl", text, {{"column", name}});
  }
};

TEST_F(TextJson, AKeyOfEachRecordIsAColumn) {
  for (const char* text :
       {"{\"k\": 9, \"v\": 3}\n{\"v\": 1, \"k\": NaN}\r\n\n{\"v\": \"2\", \"k\": {\"v\": 7}}",
        "\xef\xbb\xbf{\"V\": 3}\n{\"V\": 1e0}\n{\"V\": 2.0}\n",
        "// export\n[\n  {\n \"v\": 3\n},\n {\"v\": 1}, {\"v\": 2},\n]\n"}) {
    EXPECT_THAT(values_of(key(text, "v")), ElementsAre(3, 1, 2)) << text;
  }
  EXPECT_THAT(values_of(key(R"({"a": {"b": 3}} {"a": {"b": 1}})", "a.b")), ElementsAre(3, 1));
  EXPECT_THAT(values_of(key("[[0, 3], [0, 1]]", "2")), ElementsAre(3, 1));
  EXPECT_THAT(values_of(file("a", "{\"v\": 3}\n{\"v\": 1}\n")), ElementsAre(3, 1));
}

TEST_F(TextJson, ALoneObjectMayHoldTheRecordsInAList) {
  const std::string reply =
      R"({"tags": [{"v": 9}], "page": {"rows": [{"v": 3, "w": [8]}, {"v": 1}]},
                                "values": [3, 1, 2], "next": [7], "v": 5})";
  EXPECT_THAT(values_of(key(reply, "page.rows.v")), ElementsAre(3, 1));
  EXPECT_THAT(values_of(key(reply, "values")), ElementsAre(3, 1, 2));
  EXPECT_THAT(values_of(key(reply, "v")), ElementsAre(5));
  EXPECT_THAT(refusal(key(reply, "w")), HasSubstr("keys are 'tags.v', 'page.rows.v'"));
  EXPECT_THAT(refusal(key(R"({"v": [3, [1]]})", "v")), HasSubstr("several values"));
  EXPECT_THAT(refusal(key(R"({"v": [3, 1]} {"v": [2]})", "v")), HasSubstr("several values"));
  EXPECT_THAT(values_of(key(R"({"v": [3, 1]} {"v": [2]})", "v.1")), ElementsAre(3, 2));
  // The members of an object have no order.
  EXPECT_THAT(refusal(key(R"({"v": {"0": 3, "1": 1}})", "v")), HasSubstr("orient"));
}

TEST_F(TextJson, ValuesKeepTheirExactOrder) {
  EXPECT_THAT(ranks_of(key(R"({"v": 1700000000.000000002} {"v": 1700000000.000000001})", "v")),
              ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(key(R"({"v": 950} {"v": 1.200} {"v": -Infinity})", "v")),
              ElementsAre(2, 1, 0));
  EXPECT_THAT(
      ranks_of(key(R"({"t": "2024-03-01T10:00:00Z"} {"t": "2024-03-01T11:00:00+02:00"})", "t")),
      ElementsAre(1, 0));
}

TEST_F(TextJson, NullAndAnAbsentKeyAreMissing) {
  const Settings holed = key("{\"k\": 1}\n{\"v\": 3}\n{\"v\": null}\n{\"v\": 1}\n", "v");
  EXPECT_THAT(refusal(holed), AllOf(HasSubstr("line 1"), HasSubstr("\"missing\"")));
  EXPECT_THAT(values_of(with(holed, "missing", "skip")), ElementsAre(3, 1));
  EXPECT_THAT(refusal(with(key(R"({"v": 1} {"v": [2]})", "v"), "missing", "skip")),
              HasSubstr("several values"));
}

TEST_F(TextJson, FaultsAreRefusedWithTheirLine) {
  EXPECT_THAT(refusal(key("{\"v\": 3}\n{\"v\": 1", "v")), HasSubstr("line 2: is not JSON"));
  EXPECT_THAT(refusal(key("[{\"v\": 3},\n{\"v\": 1},\n", "v")), HasSubstr("is not JSON"));
  EXPECT_THAT(refusal(key("{\"v\": 3}\n7\n", "v")), HasSubstr("line 2"));
  EXPECT_THAT(refusal(key("[{\"v\": 3}]\n{\"v\": 1}\n", "v")),
              HasSubstr("line 2: a value follows"));
  EXPECT_THAT(refusal(key("{\"v\": 3}\n{\"v\": 1, \"v\": 2}", "v")), HasSubstr("line 2: two keys"));
  EXPECT_THAT(refusal(key(R"({"a": 3, "b": 1})", "v")),
              HasSubstr("no key 'v'; the first keys are 'a', 'b'"));
  EXPECT_THAT(refusal(file("a", R"({"a": 3, "b": 1})")), HasSubstr("several keys"));
  EXPECT_THAT(refusal(key(std::string(1000, '['), "v")), HasSubstr("nested"));
}

}  // namespace
}  // namespace sublis::testing
