#include <array>
#include <charconv>
#include <cmath>

#include "scratch.hpp"
#include "sublis/detail/generator.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::testing {
namespace {

class TextValues : public ScratchFiles {
 protected:
  [[nodiscard]] Settings list(const std::string& text) const { return file("a.txt", text); }
  [[nodiscard]] Index lis(const std::string& text) const {
    return lis_length(*make_instance(list(text)).array);
  }
  /// A column in a table with semicolons.
  [[nodiscard]] Settings column(const std::vector<std::string>& cells) const {
    std::string text = "k;v\n";
    for (const std::string& cell : cells) text += "x;" + cell + "\n";
    return file("a.csv", text, {{"column", "v"}});
  }
};

TEST_F(TextValues, ArraysThatBreakOtherLisCode) {
  EXPECT_EQ(lis(""), 0);
  EXPECT_EQ(lis("7"), 1);
  EXPECT_EQ(lis("4 4 4 4 4"), 5);
  EXPECT_EQ(lis("-9223372036854775808 -9223372036854775808 0 9223372036854775807"), 4);
  EXPECT_EQ(lis("9007199254740993 9007199254740992"), 1);
  EXPECT_EQ(lis("-1 5 -1 0"), 3);
  EXPECT_EQ(lis("0.0 -0.0 0.0"), 3);
  EXPECT_THAT(lis_indices(*make_instance(list("8 9 1 2 3")).array), ElementsAre(2, 3, 4));
  EXPECT_THAT(refusal(list("1 nan 2")), HasSubstr("a.txt: line 1, column 2: 'nan' is a missing"));
}

TEST_F(TextValues, IntegersAndDoublesMixExactly) {
  EXPECT_THAT(
      ranks_of(list("18446744073709551615 -1 1.8446744073709552e19 18446744073709551614 0.5 -inf")),
      ElementsAre(4, 1, 5, 3, 2, 0));
  EXPECT_THAT(ranks_of(list("9007199254740993.0 9007199254740992 +1E2 \u22123 .5")),
              ElementsAre(4, 3, 2, 0, 1));
  EXPECT_THAT(ranks_of(list("100000000000000000000 1e20")), ElementsAre(0, 0));
}

TEST_F(TextValues, DecimalsThatDifferNeverCompareEqual) {
  EXPECT_EQ(lis("1700000000.000000002\n1700000000.000000001\n"), 1);
  EXPECT_EQ(lis("-1700000000.000000001\n-1700000000.000000002\n"), 1);
  EXPECT_EQ(lis("18446744073709551618 18446744073709551617"), 1);
  EXPECT_EQ(lis("1.000000000000000000001e5 100000"), 1);
  EXPECT_THAT(ranks_of(list("0.10000000000000000001 0.1 1.0e-1 0.09999999999999999999 7")),
              ElementsAre(3, 1, 1, 0, 4));
  EXPECT_THAT(ranks_of(column({"0,30000000000000000002", "0,30000000000000000001"})),
              ElementsAre(1, 0));
}

TEST_F(TextValues, NumbersMayBeWrittenAsInAccounts) {
  EXPECT_THAT(ranks_of(column({"$1,200.50", "($4.50)", "$(3.00)", "-$2"})),
              ElementsAre(3, 0, 1, 2));
  EXPECT_THAT(ranks_of(column({"2,5 %", "-1,5 %", "0 %"})), ElementsAre(2, 0, 1));
  EXPECT_THAT(ranks_of(column({" $1.50 ", " $-   ", " $(2.00)", "$0"})), ElementsAre(3, 1, 0, 1));
  EXPECT_THAT(ranks_of(column({"1,5 \u20ac", " -   \u20ac ", "-2,5 \u20ac"})),
              ElementsAre(2, 1, 0));
  EXPECT_THAT(ranks_of(list("\uff11\uff12 1D1")), ElementsAre(1, 0));
  EXPECT_THAT(refusal(column({"$5", "\u20ac4"})), HasSubstr("the first value, on line 2"));
}

TEST_F(TextValues, RandomMixturesCompareAsLongDoublesDo) {
  static_assert(std::numeric_limits<long double>::digits >= 64);
  for (int seed = 0; seed < 200; ++seed) {
    const detail::Random random(seed);
    std::vector<long double> numbers;
    std::string text;
    const auto add = [&](auto number, auto... format) {
      std::array<char, 32> digits{};
      numbers.push_back(number);
      text.append(digits.data(),
                  std::to_chars(digits.begin(), digits.end(), number, format...).ptr);
      text += "\n";
    };
    for (int k = 0; k < 20; ++k) {
      // Neighbours of 2^53, 2^63 and 2^64, where doubles are sparser than integers.
      const std::array<std::uint64_t, 3> centres = {1ULL << 53, 1ULL << 63, 0};
      const std::uint64_t near = centres.at(random.fork(0).below(k, 3)) + random.below(k, 7) - 3;
      const Index kind = random.fork(1).below(k, 1 + seed % 4);
      if (kind == 0) add(near);
      if (kind == 1) add(static_cast<std::int64_t>(near));
      if (kind == 2) add(static_cast<double>(near), std::chars_format::scientific, 20);
      if (kind == 3) add(random.unit(k) - 0.5);
    }
    EXPECT_EQ(ranks_of(list(text)), ranks_of(numbers)) << text;
  }
}

TEST_F(TextValues, WhatIsNoNumberIsRefusedWithItsPlace) {
  for (const char* word : {"x", "1e999", "1e-999", "0x10", "--1", "+-1", "1.2.3", "1e", "5%", ".",
                           "NA", "#N/A", "nan(1)", "2023-02-29", "1_000", "1,23,4"}) {
    EXPECT_THAT(refusal(column({"1", word})), HasSubstr("line 3, column 2: '" + std::string(word)));
  }
  EXPECT_THAT(refusal(column({"1", ""})), HasSubstr("line 3, column 2: the cell is empty"));
}

TEST_F(TextValues, OneTellingCellSettlesTheDecimalMark) {
  EXPECT_THAT(ranks_of(column({"1.234", "2,5", "1 000,5"})), ElementsAre(2, 0, 1));
  EXPECT_THAT(ranks_of(column({"1,234", "2.5", "1'000.5"})), ElementsAre(2, 0, 1));
  EXPECT_THAT(values_of(column({"1.234", "1.234.567"})), ElementsAre(1234, 1234567));
  EXPECT_THAT(refusal(column({"1,5", "2.5"})), HasSubstr("line 3"));
  for (const char* doubtful : {"1,234", "1.234"}) {
    EXPECT_THAT(ranks_of(column({"1", doubtful})), ElementsAre(0, 1));
    EXPECT_THAT(refusal(column({"7", doubtful})),
                AllOf(HasSubstr("line 3"), HasSubstr("ambiguous")));
  }
  EXPECT_THAT(ranks_of(with(column({"7", "1,234"}), "decimal", "comma")), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(with(column({"7", "1,234"}), "decimal", "point")), ElementsAre(0, 1));
}

TEST_F(TextValues, APointMayPartThousandsUnlessTheFormatForbidsIt) {
  const Settings sales =
      file("a.tsv", "Datum\tUmsatz\n01.03.2024\t950\n02.03.2024\t1.200\n13.03.2024\t1.350\n",
           {{"column", "Umsatz"}});
  EXPECT_THAT(refusal(sales), AllOf(HasSubstr("'1.200' is ambiguous"), HasSubstr("\"decimal\"")));
  EXPECT_THAT(values_of(with(sales, "decimal", "comma")), ElementsAre(950, 1200, 1350));
  EXPECT_THAT(refusal(list("1.234\n2,345\n")), HasSubstr("ambiguous"));
  for (const char* text : {"[950, 1.200, 1.350]", "950,1.200,1.350", "950\n1.200\n1.35\n",
                           "950.000\n1.200\n1.350\n"}) {
    EXPECT_THAT(ranks_of(list(text)), ElementsAre(2, 0, 1)) << text;
  }
}

TEST_F(TextValues, ValuesInDoubtAreNotWrittenOut) {
  const Instance sure_of_order = make_instance(column({"1,234", "2,345"}));
  EXPECT_THAT([&] { detail::write_array(*sure_of_order.array, path("a.npy")); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("\"decimal\" mark is in doubt")));
}

TEST_F(TextValues, DoublesKeepTheirValuesHoweverTheyWerePrinted) {
  for (const int digits : {0, 17, 19, 25}) {
    std::string text;
    std::vector<Value> keys;
    for (int k = 0; k < 200; ++k) {
      const double real = (detail::Random(digits).unit(k) - 0.5) * std::pow(10, k % 41 - 20);
      std::array<char, 64> room{};
      text.append(room.data(), digits == 0 ? std::to_chars(room.begin(), room.end(), real).ptr
                                           : std::to_chars(room.begin(), room.end(), real,
                                                           std::chars_format::general, digits)
                                                 .ptr);
      text += '\n';
      keys.push_back(order_key(real, k));
    }
    EXPECT_EQ(values_of(list(text)), keys) << digits;
  }
  EXPECT_THAT(values_of(list("3.000000000000000000e+00\n-1.000000000000000000e+02\n")),
              ElementsAre(3, -100));
  EXPECT_THAT(ranks_of(list("0.10000000000000001\n0.1\n")), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(list("9.223372036854776e18\n9223372036854775808\n0.5\n")),
              ElementsAre(2, 1, 0));
}

TEST_F(TextValues, TruthValuesAndUnitsAreRead) {
  EXPECT_THAT(ranks_of(column({"True", "False", "TRUE", "false"})), ElementsAre(2, 0, 2, 0));
  EXPECT_THAT(ranks_of(list("ok\nTrue\nFalse\n")), ElementsAre(1, 0));
  EXPECT_THAT(values_of(column({"12 kg", "3 kg", "1,20,000 kg"})), ElementsAre(12, 3, 120'000));
  EXPECT_THAT(values_of(list("12 kg\n3 kg\n")), ElementsAre(12, 3));
  for (const char* text : {"CHF 1\u2019200\nCHF -30\n", "R$ 1200\n-R$ 30\n", "kr. 1200\nkr. -30\n",
                           "1200 \u0440.\n-30 \u0440.\n"}) {
    EXPECT_THAT(values_of(file("a.csv", "v\n" + std::string(text), {{"column", "v"}})),
                ElementsAre(1200, -30))
        << text;
  }
  EXPECT_THAT(refusal(column({"1,200 kr.", "1.100 kr."})), HasSubstr("ambiguous"));
  EXPECT_THAT(values_of(list("5L 3L")), ElementsAre(5, 3));
  EXPECT_THAT(ranks_of(column({"JAN 2024", "DEC 2023"})), ElementsAre(1, 0));
  EXPECT_THAT(refusal(column({"12 kg", "300 g"})), HasSubstr("is a number in 'g'"));
  EXPECT_THAT(refusal(column({"True", "2"})), HasSubstr("true or false"));
  EXPECT_THAT(refusal(column({"1", "10\u00b2"})), HasSubstr("line 3"));
}

TEST_F(TextValues, DurationsCompareByTheirLength) {
  for (const std::vector<std::string>& cells : std::vector<std::vector<std::string>>{
           {"26:10:00", "-0:00:01", "9:59:59.5"},
           {"1 days 00:00:01", "-1 days +23:00:00", "0 days 23:00:00"},
           {"1 day, 0:00:00", "-1 day, 23:59:59", "0:00:00"},
           {"2 days", "1 day", "47:00:00"},
           {"1-00:00:01", "06:59:13", "24:00:00"},
           {"1.00:00:00.5", "-1.01:00:00", "-23:30:00"},
           {"1h0m1s", "999ms", "3600.5s"},
           {"P1D", "PT90S", "PT2M"},
           {"P0DT1H", "P-1DT23H", "P0DT0H"},
           {"61:00.5", "0:59.9", "1:00.0"}}) {
    EXPECT_THAT(ranks_of(column(cells)), ElementsAre(2, 0, 1)) << cells[0];
    EXPECT_THAT(ranks_of(list("took\n" + cells[0] + "\n" + cells[1] + "\n" + cells[2])),
                ElementsAre(2, 0, 1))
        << cells[0];
  }
  EXPECT_THAT(ranks_of(list("5ms 3ms 4ms")), ElementsAre(2, 0, 1));
  EXPECT_THAT(refusal(column({"P1D", "P1M"})), HasSubstr("line 3"));
}

TEST_F(TextValues, TheUnitsOfTwoFieldsAreNeverGuessed) {
  const Settings laps = list("lap\n12:10\n23:59\n1:00:02\n");
  EXPECT_THAT(refusal(laps), AllOf(HasSubstr("'12:10' is ambiguous"), HasSubstr("\"clock\"")));
  EXPECT_THAT(ranks_of(with(laps, "clock", "minutes")), ElementsAre(0, 1, 2));
  EXPECT_THAT(ranks_of(with(laps, "clock", "hours")), ElementsAre(1, 2, 0));
  EXPECT_THAT(ranks_of(list("12:10\n9:59\n")), ElementsAre(1, 0));
}

TEST_F(TextValues, TimesCompareAsInstants) {
  EXPECT_THAT(
      ranks_of(column({"2024-03-01T00:30:00+01:00", "2024-02-29 23:45Z", "20240229T183000-0500",
                       "2024-02-29T23:30:00,000000001 UTC", "9999-12-31T24:00+00"})),
      ElementsAre(0, 3, 0, 2, 4));
  EXPECT_THAT(
      ranks_of(column({"2017-01-01T00:00:00.1", "2016-12-31T23:59:60.5", "2017-01", "0001-01-01"})),
      ElementsAre(3, 1, 2, 0));
  EXPECT_THAT(
      ranks_of(column({"Sun Oct 29 2023 02:10:00 GMT+0100 (Central European Standard Time)",
                       "2023-10-29T02:50:00+02:00[Europe/Berlin]", "2023-10-29T01:00Z[UTC]"})),
      ElementsAre(2, 0, 1));
  EXPECT_THAT(ranks_of(column({"1:05 PM", "12:10 AM", "09:00:01"})), ElementsAre(2, 0, 1));
  EXPECT_THAT(ranks_of(list("2024-01-01 10:00 +0200\n2024-01-01 09:00 +0000\n")),
              ElementsAre(0, 1));
  EXPECT_THAT(refusal(column({"2024-01-01T10:00Z", "2024-01-01T11:00"})),
              HasSubstr("without a time zone"));
  EXPECT_THAT(refusal(column({"2024-01-01", "5"})), HasSubstr("is a number"));
  EXPECT_THAT(refusal(column({"2024-01-01T10:00 CET", "2024-07-01T10:00 CEST"})),
              HasSubstr("line 3"));
}

TEST_F(TextValues, AFractionAfterACommaIsNotCutOff) {
  const Settings log =
      file("a.log", "2024-03-01 10:00:00,200 b\n2024-03-01 10:00:00,100 a\n", {{"column", 1}});
  EXPECT_THAT(ranks_of(log), ElementsAre(1, 0));
  const Settings bare =
      file("a.log", "2024-03-01 10:00:00,200\n2024-03-01 10:00:00,100\n", {{"column", 1}});
  EXPECT_THAT(refusal(bare), HasSubstr("is ambiguous"));
  EXPECT_THAT(ranks_of(with(bare, "decimal", "comma")), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(with(bare, "delimiter", "comma")), ElementsAre(0, 0));
}

TEST_F(TextValues, NorIsATimeOfDayOrAZone) {
  const auto log = [&](const std::string& one, const std::string& other) {
    return file("a.log", "2024-11-03 " + one + " a\n2024-11-03 " + other + " b\n", {{"column", 1}});
  };
  for (const std::string end : {":00:00:200", ".00.00"}) {
    EXPECT_THAT(refusal(log("10" + end, "09" + end)),
                HasSubstr("a time of day in an unknown form"));
  }
  EXPECT_THAT(refusal(log("- 10:00:05", "- 10:00:03")), HasSubstr("in an unknown form"));
  EXPECT_THAT(refusal(log("[10:00:05]", "[10:00:03]")), HasSubstr("in an unknown form"));
  EXPECT_THAT(ranks_of(log("10:00:05:", "10:00:03:")), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(file("a.log", "[2024-02-01 10:00:05,200] a\n[2024-02-01 10:00:05,100] b c\n",
                            {{"column", 1}})),
              ElementsAre(1, 0));
  EXPECT_THAT(refusal(log("01:30:00 EDT", "01:10:00 EST")), HasSubstr("followed by 'EST'"));
  EXPECT_THAT(refusal(log("02:30:00 ACDT", "02:10:00 ACST")), HasSubstr("followed by 'ACST'"));
  EXPECT_THAT(refusal(log("01:30:00 BST", "01:10:00 GMT")), HasSubstr("followed by 'GMT'"));
  EXPECT_THAT(refusal(log("02:30:00 +02", "02:10:00 +01")), HasSubstr("followed by '+01'"));
  EXPECT_THAT(ranks_of(log("01:30:00 EST", "01:10:00 EST")), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(log("01:30:00 GET", "01:10:00 POST")), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(with(log("10.00.00", "09.00.00"), "delimiter", "space")), ElementsAre(0, 0));
}

TEST_F(TextValues, DatesMayBeSpeltInManyWays) {
  for (const std::vector<std::string>& dates : std::vector<std::vector<std::string>>{
           {"2/1/24", "12/31/99", "1/13/24"},
           {"Feb 1 2000", "Dec 31 1999", "Jan 1 2000"},
           {"February 1st, 2000", "December 31st, 1999", "January 2nd, 2000"},
           {"01-FEB-00", "31-DEC-99", "13-JAN-00"},
           {"Tue, 01 Feb 2000 10:00:00 GMT", "31 Dec 1999 10:00 +0100", "1 Jan 2000 00:00Z"},
           {"Tue Feb  1 10:00:00 2000", "Fri Dec 31 10:00:00 1999", "Sat Jan  1 10:00:00 2000"},
           {"[01/Feb/2000:10:00:00 +0100]", "[31/Dec/1999:10:00:00 +0100]",
            "[01/Jan/2000:10:00:00 +0100]"},
           {"Sept 1, 2000", "September 1, 1999", "Saturday, January 1, 2000"},
           {"Feb 2000", "Dec 1999", "Jan 2000"},
           {"2000\u5e742\u67081\u65e5", "1999\u5e7412\u670831\u65e5",
            "2000\u5e741\u67081\u65e5"}}) {
    EXPECT_THAT(ranks_of(column(dates)), ElementsAre(2, 0, 1)) << dates[0];
    const std::string lines = dates[0] + "\n" + dates[1] + "\n" + dates[2];
    EXPECT_THAT(ranks_of(list(lines)), ElementsAre(2, 0, 1)) << dates[0];
    EXPECT_THAT(ranks_of(list("when\n" + lines)), ElementsAre(2, 0, 1)) << dates[0];
  }
  EXPECT_THAT(refusal(column({"1/13/24", "1/13/55"})), HasSubstr("a century is not given"));
  EXPECT_THAT(ranks_of(column({"02.2023", "12.2023", "01.2024"})), ElementsAre(0, 1, 2));
  EXPECT_THAT(refusal(column({"12.2023", "01.2024"})), HasSubstr("line 3"));
  EXPECT_THAT(ranks_of(column({"05.1234", "07.1000", "09.0500"})), ElementsAre(0, 1, 2));
  EXPECT_THAT(ranks_of(column({"45.5000", "05.2013", "07.1999"})), ElementsAre(2, 0, 1));
  EXPECT_THAT(refusal(column({"05.2013", "07.1000"})), HasSubstr("line 3"));
  EXPECT_THAT(refusal(column({"3.9.18", "3.10.13"})), HasSubstr("may be a version"));
  EXPECT_THAT(refusal(column({"Jan 1", "Jan 2"})), HasSubstr("with its year"));
  EXPECT_THAT(refusal(file("a.csv", "Jan 6.25\nFeb 3.20\n")), HasSubstr("several columns"));
}

TEST_F(TextValues, TheOrderOfDayAndMonthIsNeverGuessed) {
  const Settings doubtful = column({"01/02/2024", "02/01/2024"});
  EXPECT_THAT(refusal(doubtful), HasSubstr("'01/02/2024' is ambiguous"));
  EXPECT_THAT(ranks_of(with(doubtful, "dates", "day_first")), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(with(doubtful, "dates", "month_first")), ElementsAre(0, 1));
  EXPECT_THAT(ranks_of(column({"01.02.2024", "13.01.2024"})), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(column({"01/03/2024", "01/02/2024"})), ElementsAre(1, 0));
  EXPECT_THAT(refusal(column({"13/01/24", "20/01/23", "21/01/24"})), HasSubstr("\"year_first\""));
  const Settings german = column({"12.10.23", "30.10.23", "13.11.23"});
  EXPECT_THAT(refusal(german), HasSubstr("\"day_first\""));
  EXPECT_THAT(ranks_of(with(german, "dates", "day_first")), ElementsAre(0, 1, 2));
  EXPECT_THAT(refusal(with(german, "dates", "year_first")), HasSubstr("century"));
  EXPECT_THAT(refusal(column({"13/01/2024", "01/13/2024"})), HasSubstr("line 3"));
}

}  // namespace
}  // namespace sublis::testing
