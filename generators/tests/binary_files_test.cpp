#include <unistd.h>

#include <array>
#include <cmath>
#include <cstring>
#include <numeric>
#include <utility>

#include "scratch.hpp"
#include "storage/input_file.hpp"
#include "storage/pager.hpp"
#include "sublis/detail/generator.hpp"
#include "sublis/detail/pages.hpp"
#include "sublis/detail/random.hpp"
#include "sublis/detail/reading.hpp"
#include "sublis/exact.hpp"

namespace sublis::testing {
namespace {

using BinaryFiles = ScratchFiles;

template <class T>
std::string packed(const std::vector<T>& elements, bool big_endian = false) {
  std::string bytes;
  for (const T& element : elements) {
    std::string one(sizeof(T), '\0');
    std::memcpy(one.data(), &element, sizeof(T));
    if (big_endian != (std::endian::native == std::endian::big)) std::ranges::reverse(one);
    bytes += one;
  }
  return bytes;
}

std::string npy_file(const std::string& descr, const std::string& shape, const std::string& data,
                     int version = 1, const std::string& fortran = "False") {
  const std::string header =
      "{'descr': " + descr + ", 'fortran_order': " + fortran + ", 'shape': " + shape + ", } \n";
  const std::string length = packed<std::uint32_t>({static_cast<std::uint32_t>(header.size())});
  return std::string("\x93NUMPY") + static_cast<char>(version) + '\0' +
         length.substr(0, version == 1 ? 2 : 4) + header + data;
}

/// The extremes of T, ties, and random bit patterns.
template <class T>
std::vector<T> awkward_elements() {
  using Limits = std::numeric_limits<T>;
  std::vector<T> elements = {Limits::max(),        0, Limits::lowest(), Limits::infinity(), 1,
                             Limits::denorm_min(), 1};
  for (int k = 0; k < 50; ++k) {
    const std::uint64_t bits = detail::Random(5).bits(k);
    T element;
    std::memcpy(&element, &bits, sizeof(T));
    if (!std::isnan(element)) elements.push_back(element);
  }
  return elements;
}

template <class T>
class NpyTypes : public ScratchFiles {};
using NpyElementTypes =
    ::testing::Types<std::int8_t, std::uint8_t, std::int16_t, std::uint16_t, std::int32_t,
                     std::uint32_t, std::int64_t, std::uint64_t, float, double>;
TYPED_TEST_SUITE(NpyTypes, NpyElementTypes);

TYPED_TEST(NpyTypes, KeepTheirOrderInEveryByteOrderVersionAndFormat) {
  const std::vector<TypeParam> elements = awkward_elements<TypeParam>();
  std::string kind = std::is_signed_v<TypeParam> ? "i" : "u";
  if (std::floating_point<TypeParam>) kind = "f";
  const std::string shape = "(" + std::to_string(elements.size()) + ",)";
  for (const bool big : {false, true}) {
    const std::string descr = (big ? "'>" : "'<") + kind + std::to_string(sizeof(TypeParam)) + "'";
    for (const int version : {1, 2, 3}) {
      EXPECT_EQ(
          ranks_of(this->file("a.npy", npy_file(descr, shape, packed(elements, big), version))),
          ranks_of(elements));
    }
  }
  if (sizeof(TypeParam) < 4) return;
  // Converting a file keeps the numbers themselves, not just their order.
  const std::string raw = "raw." + kind + std::to_string(8 * sizeof(TypeParam));
  std::string source = "a.npy";
  for (const std::string& target : {std::string("b.txt"), std::string("c.npy"), raw}) {
    detail::write_array(*make_instance(this->saved(source)).array, this->path(target));
    EXPECT_EQ(ranks_of(this->saved(target)), ranks_of(elements));
    source = target;
  }
  EXPECT_EQ(this->contents(raw), packed(elements));
}

TEST_F(BinaryFiles, ReadHalvesLongDoublesBooleansAndTimes) {
  // -inf, -2, -0, 0, the least subnormal, the largest, the least normal, 1, 65504, inf
  const std::vector<std::uint16_t> halves = {0xfc00, 0xc000, 0x8000, 0,      1,
                                             0x3ff,  0x400,  0x3c00, 0x7bff, 0x7c00};
  const std::vector<double> doubles = {-HUGE_VAL, -2,      0, 0,     0x1p-24,
                                       0x3ffp-24, 0x1p-14, 1, 65504, HUGE_VAL};
  EXPECT_EQ(values_of(file("a.npy", npy_file("'<f2'", "(10,)", packed(halves)))),
            values_of(file("a.f64", packed(doubles))));
  const std::string longest = "'<f" + std::to_string(sizeof(long double)) + "'";
  EXPECT_THAT(
      ranks_of(file("a.npy", npy_file(longest, "(2,)", packed<long double>({2.5L, -1.0L})))),
      ElementsAre(1, 0));
  EXPECT_THAT(refusal(file("a.npy", npy_file(longest, "(1,)", packed<long double>({0.1L})))),
              HasSubstr("precision"));
  EXPECT_THAT(values_of(file("a.npy", npy_file("'|b1'", "(2L,)", packed<char>({1, 0})))),
              ElementsAre(1, 0));
  EXPECT_THAT(values_of(file("a.npy", npy_file("'<M8[ns]'", "()", packed<Value>({-7})))),
              ElementsAre(-7));
  EXPECT_THAT(refusal(file("a.npy", npy_file("'<m8[s]'", "(1,)", packed<Value>({INT64_MIN})))),
              HasSubstr("NaT"));
}

TEST_F(BinaryFiles, AMatrixNeedsAColumn) {
  const std::string data = packed<std::int16_t>({1, 2, 3, 4, 5, 6});
  const Settings by_rows = file("c.npy", npy_file("'<i2'", "(3, 2)", data));
  EXPECT_THAT(refusal(by_rows), HasSubstr("matrix of 2 columns"));
  EXPECT_THAT(refusal(with(by_rows, "column", 3)), HasSubstr("numbered 1 to 2"));
  EXPECT_THAT(values_of(with(by_rows, "column", 2)), ElementsAre(2, 4, 6));
  EXPECT_THAT(
      values_of(file("f.npy", npy_file("'<i2'", "(3, 2)", data, 1, "True"), {{"column", 2}})),
      ElementsAre(4, 5, 6));
  EXPECT_EQ(values_of(file("row.npy", npy_file("'<i2'", "(1, 6)", data))).size(), 6U);
}

TEST_F(BinaryFiles, EveryTruncationIsRefused) {
  const std::string whole = npy_file("'<i4'", "(3,)", packed<int>({1, 2, 3}));
  for (std::size_t length = 0; length < whole.size(); ++length) {
    EXPECT_THAT(refusal(file("a.npy", whole.substr(0, length))), HasSubstr("a.npy: is truncated"));
  }
  EXPECT_THAT(refusal(file("a.i64", std::string(12, 'x'))),
              AllOf(HasSubstr("truncated"), HasSubstr("index 1")));
}

TEST_F(BinaryFiles, ARefusalNamesTheCause) {
  EXPECT_THAT(refusal(saved("absent.i32")), HasSubstr("absent.i32: cannot be read: No such file"));
  EXPECT_THAT(refusal(saved(".")), HasSubstr("Is a directory"));
  EXPECT_THAT(refusal(file("a.npy", "1 2 3")), HasSubstr("does not start as a .npy"));
  EXPECT_THAT(refusal(file("a.npy", npy_file("'<c8'", "(0,)", ""))), HasSubstr("'<c8'"));
  EXPECT_THAT(refusal(file("a.npy", npy_file("[('x', '<i4')]", "(0,)", ""))), HasSubstr("records"));
  EXPECT_THAT(refusal(file("a.npy", npy_file("'|i1'", "(1,)", "ab"))), HasSubstr("1 bytes after"));
  EXPECT_THAT(refusal(file("a.npy", npy_file("'|i1'", "(-1,)", ""))), HasSubstr("damaged"));
  EXPECT_THAT(refusal(file("a.npy", npy_file("'<i8'", "(4294967296, 4294967296)", ""))),
              HasSubstr("over 2^52"));
  EXPECT_THAT(refusal(file("a.bin", packed<int>({49, 50}))), HasSubstr("is not text"));
  EXPECT_THAT(values_of(saved("a.bin", {{"format", "i32"}})), ElementsAre(49, 50));
  EXPECT_THAT(refusal(file("a.I32", "", {{"column", 1}})), HasSubstr("does not apply"));
  EXPECT_THAT(refusal(saved("a.I32", {{"n", 5}})), StartsWith("n: is 5"));
}

TEST_F(BinaryFiles, ANanSurfacesAtTheReadThatMeetsIt) {
  const Settings spec = file("a.f32", packed<float>({1, std::nanf(""), 2}));
  std::array<Value, 2> values{};
  make_instance(spec).array->read(std::array<Index, 2>{2, 0}, values);
  EXPECT_GT(values[0], values[1]);
  EXPECT_THAT(refusal(spec), HasSubstr("a.f32: the element at index 1 (byte 4) is NaN"));
}

TEST_F(BinaryFiles, AFileLargerThanMemoryIsProbedWithoutReadingIt) {
  const Settings spec = file("sparse.i64", packed<Value>({-5}));
  std::filesystem::resize_file(path("sparse.i64"), 100'000'000'000);
  const Instance sparse = make_instance(spec);
  ASSERT_EQ(sparse.array->size(), 12'500'000'000);
  std::array<Value, 2> values{};
  sparse.array->read(std::array<Index, 2>{12'499'999'999, 0}, values);
  EXPECT_THAT(values, ElementsAre(0, -5));
}

TEST_F(BinaryFiles, ABatchOfAnyLengthIsReadFromPagesOutsideTheCache) {
  constexpr Index apart = 1000;
  constexpr Index longest = 70;
  const Settings spec = file("holes.i64", packed<Value>({7}));
  std::filesystem::resize_file(path("holes.i64"), longest * longest * apart * sizeof(Value));
  const Instance holes = make_instance(spec);
  Index untouched = holes.array->size() - 1;
  for (Index length = 1; length <= longest; ++length) {
    std::vector<Index> indices(length);
    for (Index& index : indices) index = std::exchange(untouched, untouched - apart);
    std::vector<Value> expected(length, 0);
    indices.back() = 0;
    expected.back() = 7;
    std::vector<Value> values(length, -1);
    holes.array->read(indices, values);
    EXPECT_EQ(values, expected);
  }
}

TEST_F(BinaryFiles, StandardInputCanBeOpenedTwice) {
  const std::string bytes = npy_file("'|u1'", "(3,)", "\3\1\2");
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  ASSERT_EQ(write(ends[1], bytes.data(), bytes.size()), std::ssize(bytes));
  close(ends[1]);
  dup2(ends[0], STDIN_FILENO);
  const Instance piped = make_instance({{"generator", "file"}, {"path", "-"}});
  EXPECT_THAT(values_of(piped), ElementsAre(3, 1, 2));
  EXPECT_THAT(values_of(piped.description), ElementsAre(3, 1, 2));
}

TEST_F(BinaryFiles, CanBeMirroredAndInflated) {
  const Settings extremes = file("a.i64", packed<Value>({INT64_MIN, INT64_MAX, 0}));
  EXPECT_THAT(ranks_of({{"generator", "mirror"}, {"inner", extremes}}), ElementsAre(1, 0, 2));
  expect_closed_form({{"generator", "inflate"},
                      {"outer", file("a.txt", "2 2 -1 5")},
                      {"inner", file("a.i32", packed<int>({INT32_MAX, INT32_MIN, 0}))}});
}

TEST_F(BinaryFiles, NestAsTheSameNumbersInTextDo) {
  const auto inflated = [](const Settings& inner) {
    return ranks_of(
        Settings{{"generator", "inflate"}, {"n", 12}, {"outer", sorted_line()}, {"inner", inner}});
  };
  const std::vector<Index> expected = inflated(file("a.txt", "3 1 2 0 4 5"));
  const std::vector<std::int64_t> small = {3, 1, 2, 0, 4, 5};
  EXPECT_EQ(inflated(file("a.npy", npy_file("'<i8'", "(6,)", packed(small)))), expected);
  EXPECT_EQ(inflated(file("a.f64", packed<double>({0.5, -1, 0, -1e300, 4, 1e300}))), expected);
  EXPECT_EQ(inflated(file("a.txt", "3 1 2 -9223372036854775808 4 9223372036854775807")), expected);
}

TEST_F(BinaryFiles, WrittenArraysReadBackInEveryFormat) {
  for (const Index n : {0, 5000}) {
    const Instance source =
        make_instance({{"generator", "random_values"}, {"n", n}, {"values", 1000}});
    for (const char* name :
         {"a.npy", "a.i32", "a.u32", "a.i64", "a.u64", "a.f32", "a.f64", "a.csv", "a"}) {
      detail::write_array(*source.array, path(name));
      detail::write_array(*make_instance(saved(name)).array, path("copy.txt"));
      EXPECT_EQ(values_of(saved("copy.txt")), values_of(source)) << name;
    }
  }
}

TEST_F(BinaryFiles, CountEachPageThatIsReadOnce) {
  constexpr Index a_page = 512;
  std::vector<Value> values(300 * a_page);
  std::iota(values.begin(), values.end(), 0);
  const Instance instance = make_instance(file("a.i64", packed(values)));
  const Oracle& array = *instance.array;
  const auto touched = [&] { return detail::pages_of(array).value_or(detail::Pages()).touched; };
  EXPECT_EQ(touched(), 0);

  const std::vector<Index> indices = {0, a_page - 1, a_page, 299 * a_page, 0};
  std::vector<Value> read(indices.size());
  array.read(indices, read);
  EXPECT_EQ(read, indices);
  EXPECT_EQ(touched(), 3);
  array.read_range(2 * a_page - 1, read);
  EXPECT_EQ(touched(), 4);
  EXPECT_EQ(lis_length(array), std::ssize(values));
  EXPECT_EQ(touched(), 300);

  EXPECT_FALSE(detail::pages_of(*make_instance(file("a.txt", "1 2 3")).array));
}

TEST_F(BinaryFiles, MissingValuesAreSkippedOnRequest) {
  const Settings holed = file("a.f64", packed(std::vector<double>{NAN, 3, NAN, 1}));
  EXPECT_THAT([&] { lis_length(*make_instance(holed).array); },
              ::testing::ThrowsMessage<InputError>(HasSubstr(R"(set "missing" to "skip")")));
  const Instance kept = make_instance(with(holed, "missing", "skip"));
  EXPECT_THAT(values_of(kept), ElementsAre(order_key(3.0, 0), order_key(1.0, 0)));
  EXPECT_EQ(detail::reading_of(*kept.array)->gaps.entry_of(1), 3);
  const std::string times = packed(std::vector<Value>{5, std::numeric_limits<Value>::min()});
  EXPECT_THAT(values_of(file("a.npy", npy_file("'<M8[s]'", "(2,)", times), {{"missing", "skip"}})),
              ElementsAre(5));
}

TEST_F(BinaryFiles, AreStreamedOnlyForALongRunOfReads) {
  constexpr Index a_page = 512;
  const Settings spec = file("a.i64", packed(std::vector<Value>(400 * a_page)));
  const auto bytes = detail::InputFile::open(spec.text("path"))->map();
  detail::Pager pager(*bytes, 0, sizeof(Value));
  EXPECT_FALSE(pager.prepare(300 * a_page, 308 * a_page));
  EXPECT_TRUE(pager.prepare(0, 128 * a_page));
  EXPECT_TRUE(pager.prepare(128 * a_page, 132 * a_page));
}

TEST_F(BinaryFiles, AColumnOfAWideMatrixTouchesOnlyItsOwnPages) {
  const std::string matrix = npy_file("'<i8'", "(10, 4096)", packed(std::vector<Value>(40'960)));
  const Instance instance = make_instance(file("a.npy", matrix, {{"column", "2"}}));
  EXPECT_EQ(lis_length(*instance.array), 10);
  EXPECT_EQ(detail::pages_of(*instance.array).value_or(detail::Pages()).touched, 10);
}

TEST_F(BinaryFiles, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const std::vector<Value> values = {1, (1 << 24) + 1, -1, Value{1} << 31, (Value{1} << 53) + 1};
  const auto failure = [&](const Oracle& array, const std::string& name) {
    std::ofstream(path(name)) << "12345678";
    try {
      detail::write_array(array, path(name));
    } catch (const InputError& error) {
      EXPECT_EQ(contents(name), "12345678");
      std::filesystem::remove(path(name));
      return std::string(error.what());
    }
    return std::string("written");
  };
  const SpanOracle<Value> array(values);
  EXPECT_THAT(failure(array, "a.f32"), HasSubstr("16777217, the element at index 1"));
  EXPECT_THAT(failure(array, "a.u64"), HasSubstr("index 2"));
  EXPECT_THAT(failure(array, "a.i32"), HasSubstr("index 3"));
  EXPECT_THAT(failure(array, "a.f64"), HasSubstr("index 4"));
  EXPECT_THAT(failure(*make_instance({{"generator", "sorted"}, {"n", "2^52"}}).array, "a.npy"),
              HasSubstr("the disk has"));
  EXPECT_TRUE(std::filesystem::is_empty(path("")));
  EXPECT_THROW(detail::write_array(array, path("absent/a.npy")), InputError);
}

}  // namespace
}  // namespace sublis::testing
