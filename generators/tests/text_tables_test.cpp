#include <array>

#include "scratch.hpp"
#include "sublis/detail/random.hpp"
#include "sublis/detail/reading.hpp"

namespace sublis::testing {
namespace {

class TextTables : public ScratchFiles {
 protected:
  [[nodiscard]] Settings table(const std::string& text, const Setting& column) const {
    return file("a.csv", text, {{"column", column}});
  }
};

detail::Reading reading_of(const Settings& spec) {
  return *detail::reading_of(*make_instance(spec).array);
}

const auto three_one_two = ElementsAre(3, 1, 2);

/// Latin-1 text as UTF-16.
std::string widened(const std::string& text, bool big_endian) {
  std::string wide;
  for (const char c : text) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST_F(TextTables, AListNeedsNoColumn) {
  for (const char* text :
       {"3 1\t2", "3\r1\r2\r", " 3\n\n1 \n2\n\x1a", "3,1,2\n", "3, 1, 2,", "3;1;2",
        "# made in 2024\n3\n# note\n1\n2", "total price\n3\n1\n2\n", "Report\n\nv\n\"3\"\n1\n2",
        "3,\n1,\n2,\n", "```\n3\n1\n2\n```\n", "Q1 2024\n3\n1\n2", "Report\n3 1 2",
        "v\n---\n3\n1\n2", R"("3" "1" "2")"}) {
    EXPECT_THAT(values_of(file("a.txt", text)), three_one_two) << text;
  }
  EXPECT_THAT(values_of(file("a.csv", "Report\n\"\"\nv\n3\n1\n2\n")), three_one_two);
  EXPECT_THAT(refusal(file("a.csv", "v\n\"\"\n1\n")),
              HasSubstr("line 2, column 1: the cell is empty"));
}

TEST_F(TextTables, AListMayBeInBrackets) {
  for (const char* text :
       {"[3, 1, 2]", "[\n  3,\n  1,\n  2\n]\n", "[3 1 2]", "// saved\n[3, 1, 2]", "(3, 1, 2)",
        "c(3,1,2)", "c(3L, 1L, 2L)", "{3, 1, 2};", "array([3, 1, 2], dtype=int32)", "[3; 1; 2]"}) {
    EXPECT_THAT(values_of(file("a.json", text)), three_one_two) << text;
  }
  EXPECT_TRUE(values_of(file("a.json", "[]")).empty());
  EXPECT_THAT(refusal(file("a.json", "[[1, 2], [3, 4]]")), HasSubstr("several keys"));
  EXPECT_THAT(refusal(file("a.json", "[3, 1, 2")), HasSubstr("line 1"));
  EXPECT_THAT(refusal(file("a.json", "[3,\nnull]")), HasSubstr("line 2, column 1: 'null'"));
}

TEST_F(TextTables, RowNamesAreNotTakenForValues) {
  const auto falling = ElementsAre(30, 20, 10);
  EXPECT_THAT(values_of(table("\"x\"\n\"1\" 30\n\"2\" 20\n\"3\" 10\n", "x")), falling);
  EXPECT_THAT(values_of(file("a.txt", "\"x\"\n\"1\" 30\n\"2\" 20\n\"3\" 10\n")), falling);
  EXPECT_THAT(values_of(table("x y\n1 30 1\n2 20 2\n3 10 3\n", "x")), falling);
  EXPECT_THAT(values_of(table("x\ty\na\t30\t1\nb\t20\t2\nc\t10\t3\n", "x")), falling);
  EXPECT_THAT(values_of(table("x\n1 30\n2 20\n3 10\n", "x")), falling);
  const Settings doubtful = table("x\n1,30\n2,20\n3,10\n", "x");
  EXPECT_THAT(refusal(doubtful), HasSubstr("'1,30' is ambiguous"));
  EXPECT_THAT(values_of(with(doubtful, "delimiter", "comma")), falling);
}

TEST_F(TextTables, ACommentMayBeTheHeader) {
  const Settings saved_by_numpy = file("a.txt", "# t x\n1 9\n2 8\n3 7\n");
  EXPECT_THAT(refusal(saved_by_numpy), HasSubstr("several columns ('t', 'x'); pick one"));
  EXPECT_THAT(values_of(with(saved_by_numpy, "column", "x")), ElementsAre(9, 8, 7));
  EXPECT_THAT(values_of(with(saved_by_numpy, "column", 2)), ElementsAre(9, 8, 7));
}

TEST_F(TextTables, RowNamesMayHaveGaps) {
  EXPECT_THAT(values_of(table("x\n1 30\n2 20\n4 10\n", "x")), ElementsAre(30, 20, 10));
  const Settings doubtful = table("x\n1,30\n2,20\n4,10\n", "x");
  EXPECT_THAT(refusal(doubtful), AllOf(HasSubstr("ambiguous"), HasSubstr("\"delimiter\"")));
  EXPECT_THAT(refusal(file("a.txt", "x\n1,30\n2,20\n4,10\n")), HasSubstr("\"delimiter\""));
  EXPECT_THAT(ranks_of(with(doubtful, "decimal", "comma")), ElementsAre(0, 1, 2));
  EXPECT_THAT(values_of(with(doubtful, "delimiter", "comma")), ElementsAre(30, 20, 10));
}

TEST_F(TextTables, AnyUsualCommentMayNameTheColumns) {
  for (const char* text : {"# t x\n0,3\n0,1\n0,2", "# t,x\n0 3\n0 1\n0 2", "% t x\n0 3\n0 1\n0 2",
                           "## t x\n0 3\n0 1\n0 2", "#\tt\tx\n0\t3\n0\t1\n0\t2",
                           "#x t\n3 0\n1 0\n2 0", "#,x\n1,3\n2,1\n3,2"}) {
    EXPECT_THAT(values_of(table(text, "x")), three_one_two) << text;
  }
}

TEST_F(TextTables, ARowThatIsCommentedOutIsNoted) {
  const Settings edited = table("t,x\n1,3\n# 2,9\n3,1\n4,2\n# mean,2\n", "x");
  EXPECT_THAT(values_of(edited), three_one_two);
  EXPECT_THAT(reading_of(edited).notes, ElementsAre(HasSubstr("2 commented-out rows")));
  EXPECT_THAT(values_of(table("id,x\n# 1,3\n# 2,1\n# 3,2\n", "x")), three_one_two);
}

TEST_F(TextTables, TheLinesOfALogMayEndInAnyMessage) {
  const std::string log =
      "2024-03-01 10:00:02 3 INFO up\n2024-03-01 10:00:01 1 WARN disk is full\n";
  EXPECT_THAT(ranks_of(table(log, 1)), ElementsAre(1, 0));
  EXPECT_THAT(values_of(table(log, 2)), ElementsAre(3, 1));
  EXPECT_THAT(refusal(table(log, 3)), HasSubstr("column 3: 'INFO'"));
  EXPECT_THAT(refusal(table(log, 5)), HasSubstr("no column 5 among '2024-03-01 10:00:02', '3'"));
  EXPECT_THAT(refusal(table("1 2 3 up\n5 6 down\n", 2)), HasSubstr("line 2: the row has 3 cells"));
}

TEST_F(TextTables, AHeaderMayHaveTwoLines) {
  for (const std::string top : {"t,v\ns,m/s\n", "t,v\n,$\n", "t,v\n,[m]\n", "t,v\n,m\n",
                                "t,v\n-,-\n", "t,v\n,-\n", "Time,Data\nt,v\n"}) {
    for (const char* column : {"v", "2"}) {
      EXPECT_THAT(values_of(table(top + "0,3\n1,1\n2,2\n", column)), three_one_two) << top;
    }
  }
  EXPECT_THAT(values_of(table("k,l,v,w\n,,-,-\na,b,3,0\nc,d,1,0\ne,f,2,0\n", "v")), three_one_two);
  EXPECT_THAT(values_of(table("s,m\nm,s\n0,3\n1,1\n2,2\n", "m")), three_one_two);
  EXPECT_THAT(values_of(table("k\tv\n\t-\na\t3\nb\t1\nc\t2\n", "v")), three_one_two);
  EXPECT_THAT(refusal(table("v\n-\n3\n", "v")), HasSubstr("line 2"));
  EXPECT_THAT(refusal(table("t,v\nNA,NA\n0,3\n", "v")), HasSubstr("line 2"));
}

TEST_F(TextTables, ColumnsAreStrungTogetherOnlyOnRequest) {
  const Settings bare = file("a.txt", "1 50\n2 40\n# made 2024\n3 30\n");
  EXPECT_THAT(refusal(bare), AllOf(HasSubstr("\"column\""), HasSubstr("\"list\"")));
  EXPECT_THAT(values_of(with(bare, "format", "list")), ElementsAre(1, 50, 2, 40, 3, 30));
  for (const char* text : {"950\n1 200\n1 350\n", "950\n7\n8\n9\n1 200\n", "1 200\n1 350\n"}) {
    const Settings spaced = file("a.txt", text);
    EXPECT_THAT(refusal(spaced), AllOf(HasSubstr("'1 200' is ambiguous"), HasSubstr("\"list\"")));
    EXPECT_THAT(values_of(with(spaced, "delimiter", "tab")), ::testing::Contains(1200));
    EXPECT_THAT(values_of(with(spaced, "format", "list")), ::testing::Contains(200));
  }
  EXPECT_THAT(values_of(file("a.txt", "v\n950\n1 200\n")), ElementsAre(950, 1200));
}

TEST_F(TextTables, TheColumnThatWasReadIsKnown) {
  const detail::Reading reading =
      reading_of(table("2024-01-01 12:00:00 5 1\n2024-01-01 12:01:00 3 2\n", 3));
  EXPECT_EQ(reading.column, 3);
  EXPECT_EQ(reading.first, "1");
  const std::string split = "date time v\n2024-01-01 12:00:00 5\n2024-01-01 12:01:00 3\n";
  EXPECT_THAT(values_of(table(split, 3)), ElementsAre(5, 3));
  EXPECT_THAT(values_of(table(split, "v")), ElementsAre(5, 3));
  EXPECT_EQ(reading_of(table(split, 3)).name, "v");
}

TEST_F(TextTables, AnEmptyRowIsNotedAndKeepsItsPlace) {
  const detail::Reading reading = reading_of(table("x,y\n5.0,1.0\n,\n6.0,2.0\n", "x"));
  EXPECT_THAT(reading.notes, ElementsAre("Skipped 1 empty row, on line 3."));
  EXPECT_EQ(reading.gaps.entry_of(0), 0);
  EXPECT_EQ(reading.gaps.entry_of(1), 2);
  EXPECT_EQ(reading_of(table("x\n\n3\n4\n", "x")).gaps.entry_of(0), 1);
}

TEST_F(TextTables, MissingValuesAreSkippedOnRequest) {
  const Settings holed = table("k,v\na,NA\nb,3\nc,\nd,1\ne,NaN\nf,#N/A\ng,2\nh,#NV\ni,#N/D", "v");
  EXPECT_THAT(refusal(holed), HasSubstr(R"(set "missing" to "skip")"));
  const Settings skipping = with(holed, "missing", "skip");
  EXPECT_THAT(values_of(skipping), three_one_two);
  EXPECT_THAT(values_of(with(skipping, "column", 2)), three_one_two);
  EXPECT_THAT(reading_of(skipping).notes, ElementsAre(HasSubstr("6 missing values")));
  EXPECT_EQ(reading_of(skipping).gaps.entry_of(2), 6);
  const Settings skip = {{"missing", "skip"}};
  EXPECT_THAT(values_of(file("a.txt", "nan 3 NA 1 2", skip)), three_one_two);
  EXPECT_TRUE(values_of(file("a.txt", "nan\nnan\n", skip)).empty());
  EXPECT_THAT(refusal(file("a.txt", "3 oops 1", skip)), HasSubstr("'oops'"));
}

TEST_F(TextTables, SeveralColumnsAreNeverStrungTogether) {
  EXPECT_THAT(refusal(file("a.txt", "x y\n1 2\n3 4\n")), HasSubstr("several columns ('x', 'y')"));
  EXPECT_THAT(refusal(file("a.tsv", "1\t2\n3\t4\n")), HasSubstr("several columns"));
  EXPECT_THAT(refusal(file("a.csv", "1 234\n2 345\n")), HasSubstr("several columns"));
  EXPECT_THAT(refusal(file("a.txt", "1,5")), HasSubstr("\"decimal\""));
  EXPECT_THAT(refusal(file("a.txt", "1,5\n1,25\n")), HasSubstr("\"decimal\""));
  EXPECT_THAT(ranks_of(saved("a.txt", {{"decimal", "comma"}})), ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(table("v\n1,5\n1,25\n", "v")), ElementsAre(1, 0));
  EXPECT_THAT(refusal(table("v\n1,5\n1,25\n", 1)), HasSubstr("line 2"));
  EXPECT_THAT(ranks_of(file("a.txt", "1,5\n1\n1,25\n")), ElementsAre(2, 0, 1));
  EXPECT_THAT(ranks_of(table("a b\n0,5 1,5\n0,5 1,25\n", 2)), ElementsAre(1, 0));
}

TEST_F(TextTables, ALoneColumnWithDecimalCommasIsNotCutAtThem) {
  const std::string amounts = "296,00\n1.297,50\n7,25\n";
  EXPECT_THAT(ranks_of(file("a.csv", amounts)), ElementsAre(1, 2, 0));
  EXPECT_THAT(ranks_of(table("v\n" + amounts, 1)), ElementsAre(1, 2, 0));
  EXPECT_THAT(refusal(table(amounts, 1)), HasSubstr("'296,00' is ambiguous"));
  EXPECT_THAT(values_of(table("9 1.297,00\n10 296,00\n", 2)), ElementsAre(1297, 296));
  EXPECT_THAT(values_of(table("3,50\n3,40\n1,7\n", 1)), ElementsAre(3, 3, 1));
}

TEST_F(TextTables, TitlesMayHoldValues) {
  for (const char* text :
       {"Report 2024\n\nk v\n7 3\n7 1\n7 2\n", "Made: 2024-01-05\nRows: 3\n\nk v\na 3\nb 1\nc 2\n",
        "Rows,3\nk,v,w\na,3,\nb,1,\nc,2,\n", "\t3\nok\t1\n\t2\n"}) {
    EXPECT_THAT(values_of(table(text, 2)), three_one_two) << text;
  }
  EXPECT_THAT(
      ranks_of(file("a.txt",
                    "Report 2024\n\nwhen\nFri Jul 31 06:00:00 2020\nSat Jul  4 12:00:00 2020\n")),
      ElementsAre(1, 0));
  EXPECT_THAT(ranks_of(table("9:39:00 WARN\n8:45:01 INFO\n", 1)), ElementsAre(1, 0));
}

TEST_F(TextTables, DataAreNeverTakenForATitle) {
  const std::string log =
      "2024-02-01 10:00:05 INFO up\nTraceback (most recent call last):\nValueError: x\n2024-02-01 "
      "10:00:04 INFO up\n";
  EXPECT_THAT(refusal(table(log, 1)), HasSubstr("line 2"));
  EXPECT_THAT(refusal(file("a.txt", "[np.int64(5), np.int64(3)]\n")), HasSubstr("line 1"));
  EXPECT_THAT(refusal(table("land,2022,2023\na,5,9\nb,3,8\n", 2)), HasSubstr("a header or data"));
}

TEST_F(TextTables, PrintedTablesAreReadOrRefused) {
  const std::string indexed =
      "                   ts  x\n0 2024-01-01 10:00:00  3\n1 2024-01-01 11:00:00  1\n2 2024-01-01 "
      "09:00:00  2\n";
  EXPECT_THAT(values_of(table(indexed, "x")), three_one_two);
  EXPECT_THAT(ranks_of(table(indexed, "ts")), ElementsAre(1, 2, 0));
  EXPECT_THAT(values_of(table(" x\n---\n 3\n 1\n 2\n(3 rows)\n\n", "x")), three_one_two);
  for (const char* text :
       {"   x  unit cost\n0  3          7\n1  1          8\n", "# time (s) x\n1 3 9\n2 1 9\n"}) {
    EXPECT_THAT(refusal(table(text, "x")), HasSubstr("a name may hold a space")) << text;
  }
  const Settings cents = table("id,x\n1,5,50\n2,3,70\n", "x");
  EXPECT_THAT(refusal(cents), HasSubstr("decimal commas"));
  EXPECT_THAT(values_of(with(cents, "delimiter", "comma")), ElementsAre(50, 70));
}

TEST_F(TextTables, AFaultAtTheTopIsNotTakenForAHeader) {
  for (const char* text :
       {"nan\n1\n", "NA\n1\n", "1O\n2\n", "$5\n2\n", "\"\"\n1\n", "x 1 2", "words"}) {
    EXPECT_THAT(refusal(file("a.txt", text)), HasSubstr("line 1")) << text;
  }
  EXPECT_THAT(refusal(file("a.csv", "v\noops\n1\n")), HasSubstr("line 2"));
  EXPECT_THAT(refusal(table("k,v\na,oops\nb,1\n", 2)), HasSubstr("line 2"));
  EXPECT_THAT(refusal(table("a,NA\nb,1\n", 2)), HasSubstr("line 1"));
  EXPECT_THAT(refusal(table("a,\nb,1\n", 2)), HasSubstr("line 1"));
  EXPECT_THAT(refusal(table("a,1x\nb,1\n", 2)), HasSubstr("line 1"));
}

TEST_F(TextTables, AHeaderOfNumbersIsNotTakenForData) {
  const Settings indexed = table(",0\n0,3\n1,1\n2,2\n", 2);
  EXPECT_THAT(refusal(indexed), HasSubstr("may be a header or data"));
  EXPECT_THAT(values_of(with(indexed, "skip", 1)), three_one_two);
  EXPECT_THAT(values_of(with(indexed, "skip", 0)), ElementsAre(0, 3, 1, 2));
  EXPECT_THAT(values_of(table("k,2023,2024\na,0,3\nb,0,1\nc,0,2\n", 2024)), three_one_two);
}

TEST_F(TextTables, NorAreYearsOrTheNamesThatPandasMakesUp) {
  for (const Settings& spec : {file("series.csv", "0\n3.0\n1.0\n2.0\n"),
                               file("pair.csv", "0,1\n7,3.0\n8,1.0\n9,2.0\n", {{"column", 2}}),
                               file("frame.csv", "0,1,2\n5,3,4\n5,1,4\n5,2,4\n", {{"column", 2}}),
                               table("2022;2023;2024\n3;1;1\n1;1;1\n2;1;1\n", 1)}) {
    EXPECT_THAT(refusal(spec), HasSubstr("may be a header or data"));
    EXPECT_THAT(ranks_of(with(spec, "skip", 1)), ElementsAre(2, 0, 1));
    EXPECT_EQ(values_of(with(spec, "skip", 0)).size(), 4);
  }
  EXPECT_EQ(values_of(file("a.csv", "0\n0.5\n1\n")).size(), 3);
  EXPECT_EQ(values_of(file("a.txt", "0\n0.5\n0.7\n")).size(), 3);
  EXPECT_THAT(values_of(table("0,1\n1,5\n2,3\n", 2)), ElementsAre(1, 5, 3));
  EXPECT_THAT(values_of(table("0,1,2\n3,4,5\n", 2)), ElementsAre(1, 4));
}

TEST_F(TextTables, FindTheirColumn) {
  EXPECT_THAT(values_of(table("Price\nk,price\na,3\nb,1\nc,2", "PRICE")), three_one_two);
  EXPECT_THAT(values_of(table("Exported,2024-01-01\nk,v\na,3\nb,1\nc,2", "v")), three_one_two);
  EXPECT_THAT(values_of(table("sep=;\nk;v\na,7;3\nb,7;1\nc,7;2", 2)), three_one_two);
  EXPECT_THAT(values_of(table("v,tags\n3,a;7\n1,b;7\n2,c;7", "v")), three_one_two);
  EXPECT_THAT(values_of(table("# k v\n0  3\n0  1\n0  2", "v")), three_one_two);
  EXPECT_THAT(values_of(table("V,v\n0,3\n0,1\n0,2", "v")), three_one_two);
  EXPECT_TRUE(values_of(table("k,v\n", "v")).empty());
  EXPECT_TRUE(values_of(table("k,v\n", 2)).empty());
  EXPECT_THAT(refusal(table("v,v\n1,2\n", "v")), HasSubstr("both named"));
  EXPECT_THAT(refusal(table("k,v\n1,2\n", "w")),
              HasSubstr("no column named 'w'; line 1 has 'k', 'v'"));
  EXPECT_THAT(refusal(table("k,v\n1,2\n", 0)), HasSubstr("numbered from 1"));
  EXPECT_THAT(refusal(table("k,v\n1,2\n", 3)), HasSubstr("no column 3"));
}

TEST_F(TextTables, RowsOfAnotherWidthAreRefused) {
  EXPECT_THAT(refusal(table("k,v,w\n\"a\nb\",1,1\nc,1", "v")),
              AllOf(HasSubstr("line 4"), HasSubstr("truncated")));
  EXPECT_THAT(refusal(table("k,v\na,1\nb,1,5\n", "v")), HasSubstr("line 3: the row has 3 cells"));
  EXPECT_THAT(refusal(table("k,v\na,1\nb,\"12", "v")), HasSubstr("line 3"));
}

TEST_F(TextTables, ARowOfTotalsIsNotTakenForData) {
  const Settings summed = table("k,v\na,3\nb,1\nc,2\nTotal:,6\n,\n\n", "v");
  EXPECT_THAT(refusal(summed), AllOf(HasSubstr("line 5"), HasSubstr("a row of totals")));
  EXPECT_THAT(values_of(with(summed, "footer", 1)), three_one_two);
  EXPECT_THAT(values_of(with(summed, "footer", 0)), ElementsAre(3, 1, 2, 6));
}

TEST_F(TextTables, NorIsARowThatSumsTheOthers) {
  for (const char* last : {"Any,6", "All,2", ",6", "Mean,2"}) {
    EXPECT_THAT(refusal(table(std::string("k,v\na,1\nb,2\nc,3\n") + last, "v")),
                HasSubstr("\"footer\""));
  }
  EXPECT_THAT(refusal(table("v,k\n0.1,a\n0.2,b\n0.4,c\n0.7,Any", "v")), HasSubstr("the sum"));
  EXPECT_THAT(refusal(table("k,v\na,33.3\nb,33.3\nc,33.3\nAny,100", "v")), HasSubstr("the sum"));
  for (const char* text : {"k,v\na,1\nb,2\nc,3\n", "k,v\na,0\nb,1\nc,2\nd,3\n", "v\n1\n2\n3\n6\n",
                           "k,v\n1,1\n2,2\n3,3\n4,6\n", "k,v\na,0\nb,0\nc,0\nd,0\n"}) {
    EXPECT_EQ(refusal(table(text, "v")), "accepted") << text;
  }
}

TEST_F(TextTables, ANameGoesBeforeANumber) {
  EXPECT_THAT(values_of(table("site,01,02,03\na,1,1,9\nb,2,2,8\nc,3,3,7\n", "03")),
              ElementsAre(9, 8, 7));
  EXPECT_THAT(values_of(table("id,2,1\n1,3,0\n2,1,0\n3,2,0\n", "2")), three_one_two);
  EXPECT_THAT(values_of(table(",0\n0,3\n1,1\n2,2\n", "0")), three_one_two);
  EXPECT_THAT(refusal(table("site,1,2,3\na,1,1,9\nb,2,2,8\n", 3)), HasSubstr("a header or data"));
  for (const char* text : {"2,3\n7,1\n2,2\n", "a,b,c\noops,3,2\n7,1,0\n7,2,0\n"}) {
    EXPECT_THAT(values_of(table(text, 2)), three_one_two) << text;
  }
}

TEST_F(TextTables, AQuoteThatEnclosesNoCellLosesNoRow) {
  for (const char* text :
       {"k\tv\n\"Al\" B\t3\n5\" disk\t1\n\"C\" D\t2\n", "k\tv\n\"Al\t3\nb\t1\n12\" single\t2\n",
        "k,v\na,3\n# x,\"y\nb,1\nc,2\n"}) {
    EXPECT_THAT(values_of(table(text, "v")), three_one_two) << text;
  }
  EXPECT_THAT(values_of(table("3 \"a\", b\n1 \"c\n2 d\"\n", 1)), three_one_two);
  EXPECT_THAT(refusal(table("v,k\n3,\"a\n1,b\n2,c\n", "v")),
              HasSubstr("line 2: a quote is never closed"));
}

TEST_F(TextTables, AreDecoded) {
  const std::string latin =
      "k,Gr\xf6\xdf"
      "e\na,3\nb,1\nc,2\n";
  for (const std::string& text :
       {latin, "\xff\xfe" + widened(latin, false), "\xfe\xff" + widened(latin, true),
        std::string("k,Gro\u0308\u00dfe\na,3\nb,1\nc,2\n")}) {
    EXPECT_THAT(values_of(table(text, "GR\u00d6\u00dfE")), three_one_two);
  }
  const Settings unmarked = table(widened(latin, true), 2);
  EXPECT_THAT(refusal(unmarked), HasSubstr("UTF-16BE"));
  EXPECT_THAT(values_of(with(unmarked, "encoding", "UTF-16BE")), three_one_two);
  EXPECT_THAT(values_of(table("v\n3 \x80\n1 \x80\n2 \x80\n", "v")), three_one_two);
  const Settings cyrillic =
      table("k,\xd6\xe5\xed\xe0\na,3\nb,1\nc,2\n", "\u0446\u0435\u043d\u0430");
  EXPECT_THAT(refusal(cyrillic), HasSubstr("\"encoding\""));
  EXPECT_THAT(values_of(with(cyrillic, "encoding", "CP1251")), three_one_two);
  EXPECT_THAT(refusal(with(cyrillic, "encoding", "klingon")), HasSubstr("unknown"));
  EXPECT_THAT(refusal(table("\xff\xfe" + widened(latin, false) + "4", 2)), HasSubstr("line 5"));
}

/// Saves a table in one of the many ways that people do.
class TableSaver {
 public:
  explicit TableSaver(int seed) : random_(seed) {}

  std::string pick(const std::vector<std::string>& options) {
    return options[random_.below(draws_++, std::ssize(options))];
  }

  std::string save(const std::vector<Value>& tenths) {
    const std::string gap = pick({",", ";", "\t", "|"});
    const std::string end = pick({"", "", gap}) + pick({"\n", "\r\n", "\r"});
    const std::string mark = pick({".", ","});
    const std::string quote = mark == gap ? "\"" : pick({"", "\""});
    std::string text = pick({"", "\xef\xbb\xbf"}) + pick({"", "Monthly report" + end, end});
    text += "note" + gap + quote + pick({"Net Price", "NET PRICE", " net price "}) + quote + gap +
            "id" + end;
    for (const Value value : tenths) {
      text += pick({"", "", "", end, gap + gap + end});
      text +=
          pick({"plain", "", "two words", "\"a,b;c\"", R"("say ""7""")", "\"two\nlines\""}) + gap;
      text += pick({"", " "}) + quote + std::to_string(value / 10) + mark +
              std::to_string(value % 10) + quote + gap + "17" + end;
    }
    return text;
  }

 private:
  detail::Random random_;
  std::uint64_t draws_ = 0;
};

TEST_F(TextTables, ReadTheSameHoweverTheyAreSaved) {
  for (int seed = 0; seed < 500; ++seed) {
    const std::vector<Value> tenths = values_of(make_instance(
        {{"generator", "random_values"}, {"n", 1 + seed % 9}, {"values", 200}}, seed));
    const std::string text = TableSaver(seed).save(tenths);
    for (const char* column : {"net price", "2"}) {
      ASSERT_EQ(refusal(table(text, column)), "accepted") << text;
      EXPECT_EQ(ranks_of(table(text, column)), ranks_of(tenths)) << text;
    }
  }
}

}  // namespace
}  // namespace sublis::testing
