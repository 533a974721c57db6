#include <unistd.h>

#include <array>
#include <numeric>

#include "scratch.hpp"
#include "text/lines.hpp"

// Files that span many blocks, and files that are not on a disk.

namespace sublis::testing {
namespace {

using LongFiles = ScratchFiles;

std::vector<Value> counting(Index n) {
  std::vector<Value> values(n);
  std::iota(values.begin(), values.end(), 0);
  return values;
}

std::string joined(Index n, const std::string& separator) {
  std::string text;
  for (Index k = 0; k < n; ++k) (text += k > 0 ? separator : "") += std::to_string(k);
  return text;
}

TEST_F(LongFiles, NoValueIsLostWhereALineOrABlockIsCut) {
  constexpr Index n = 190'000;  // One line of them comes in two pieces.
  for (const std::string& text : {joined(n, " "), joined(n, ","), "[" + joined(n, ", ") + "]\n",
                                  "[{\"v\":" + joined(n / 2, "},{\"v\":") + "}]"}) {
    EXPECT_TRUE(values_of(file("a.txt", text)) == counting(text[1] == '{' ? n / 2 : n))
        << text.substr(0, 9);
  }
  for (const std::string header : {"v", "vv", "vvv"}) {
    std::string text = header;
    for (int k = 0; k < 30'000; ++k) text += "\r\n7";
    EXPECT_THAT(refusal(file("a.csv", text + "\r\nx")), HasSubstr("line 30002,"));
  }
}

TEST_F(LongFiles, ACellFarDownCanChangeHowAllAreRead) {
  const std::string top = "k;v\nx;1.200\nx;" + joined(20'000, "\nx;");
  const std::vector<Value> values = values_of(file("a.csv", top + "\n\xe9;2,5", {{"column", "v"}}));
  ASSERT_EQ(values.size(), 20'002);
  EXPECT_EQ(values.front(), order_key(1200.0, 0));
  EXPECT_EQ(values.back(), order_key(2.5, 0));
}

TEST_F(LongFiles, TheFirstFaultIsReportedAndNoValueIsLostToAFreshStart) {
  const std::string rows = "k,v\n0," + joined(60'000, "\n0,");  // They fill more than one batch.
  const auto column = [&](const std::string& text) {
    return file("a.csv", text, {{"column", "v"}});
  };
  EXPECT_THAT(refusal(column("k,v\n0,1\n0,x" + rows.substr(3) + "\n0,1,1")), HasSubstr("line 3,"));
  EXPECT_THAT(refusal(column(rows + "\n0,x\n0,1,1")), HasSubstr("line 60002,"));
  EXPECT_THAT(refusal(column(rows + "\n0,1,1\n0,x")), HasSubstr("line 60002:"));
  EXPECT_EQ(lis_length(*make_instance(column("k,v\n0,-1\n0,-0.5" + rows.substr(3))).array), 60'002);
}

TEST_F(LongFiles, ARowHasALimit) {
  const std::string path = file("a.csv", "k,v\n").text("path");
  std::filesystem::resize_file(path, 2 * detail::longest_line);
  EXPECT_THAT(refusal(saved("a.csv", {{"column", "v"}})), HasSubstr("is not text"));
  const detail::Text endless{[]() -> detail::Blocks {
    return [block = std::string(detail::block_bytes, '1')] { return std::string_view(block); };
  }};
  detail::TextLine line;
  EXPECT_THAT([&] { detail::Lines(endless).next(line); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("longer than 64 MiB")));
}

TEST_F(LongFiles, EachPipeGivesItsOwnValues) {
  for (const Value value : {3, 4}) {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    ASSERT_EQ(write(ends[1], std::to_string(value).c_str(), 1), 1);
    close(ends[1]);
    const std::string name = "/dev/fd/" + std::to_string(ends[0]);
    EXPECT_THAT(values_of(Settings{{"generator", "file"}, {"path", name}}), ElementsAre(value));
    close(ends[0]);
  }
}

TEST_F(LongFiles, AFileThatCannotBeMappedIsReadAllTheSame) {
  const std::string name = "/sys/devices/system/cpu/kernel_max";
  std::ostringstream contents;
  if (!(contents << std::ifstream(name).rdbuf())) GTEST_SKIP() << "there is no sysfs";
  EXPECT_THAT(values_of(Settings{{"generator", "file"}, {"path", name}}),
              ElementsAre(std::stoll(contents.str())));
  EXPECT_EQ(detail::InputFile::open(name)->map()->streamed(), contents.str());
}

}  // namespace
}  // namespace sublis::testing
