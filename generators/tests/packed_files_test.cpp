#include "files/unpack.hpp"
#include "scratch.hpp"
#include "sublis/detail/generator.hpp"

#include <archive.h>
#include <archive_entry.h>

namespace sublis::testing {
namespace {

using PackedFiles = ScratchFiles;

using Members = std::vector<std::pair<std::string, std::string>>;

/// `format` and `filter` are as libarchive names them.
std::string archive_of(const Members& members, const char* format, const char* filter = nullptr,
                       la_int64_t hole_from = 0) {
  std::string bytes(1 << 16, '\0');
  std::size_t used = 0;
  archive* writer = archive_write_new();
  EXPECT_EQ(archive_write_set_format_by_name(writer, format), ARCHIVE_OK);
  if (filter != nullptr) archive_write_add_filter_by_name(writer, filter);
  archive_write_set_bytes_in_last_block(writer, 1);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &used);
  for (const auto& [name, contents] : members) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, std::ssize(contents));
    if (hole_from > 0) archive_entry_sparse_add_entry(entry, 0, hole_from);
    archive_write_header(writer, entry);
    archive_write_data(writer, contents.data(), contents.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return bytes.substr(0, used);
}

std::string compressed(const std::string& contents, const char* filter = "gzip") {
  return archive_of({{"data", contents}}, "raw", filter);
}

TEST_F(PackedFiles, GiveWhatThePlainFileGives) {
  const std::string table = "k,v\na,3\nb,1\nc,2\n";
  const Members one = {{"folder/a.csv", table}, {"__MACOSX/folder/._a.csv", "?"}};
  for (const std::string& bytes :
       {compressed(table), compressed(table, "bzip2"), compressed(table, "xz"),
        compressed(table.substr(0, 9)) + compressed(table.substr(9)), archive_of(one, "zip"),
        archive_of(one, "ustar", "gzip")}) {
    EXPECT_THAT(values_of(file("a", bytes, {{"column", "v"}})), ElementsAre(3, 1, 2));
  }
}

TEST_F(PackedFiles, HaveTheFormatOfWhatIsInside) {
  const Instance falling = make_instance({{"generator", "reversed"}, {"n", 5}});
  detail::write_array(*falling.array, path("a.npy"));
  detail::write_array(*falling.array, path("a.i32"));
  EXPECT_EQ(values_of(file("a.npz", archive_of({{"arr_0.npy", contents("a.npy")}}, "zip"))),
            values_of(falling));
  EXPECT_EQ(values_of(file("a.i32.gz", compressed(contents("a.i32")))), values_of(falling));
  EXPECT_THAT(refusal(file("a.csv.gz", compressed("1,2\n3,4\n"))), HasSubstr("several columns"));
}

TEST_F(PackedFiles, MustHoldOneArray) {
  EXPECT_THAT(refusal(file("a.npz", archive_of({{"x.npy", "1"}, {"y.npy", "2"}}, "zip"))),
              HasSubstr("more than one file or array ('x.npy', 'y.npy')"));
  EXPECT_THAT(refusal(file("a.zip", archive_of({}, "zip"))), HasSubstr("holds no file"));
}

TEST_F(PackedFiles, OtherFormatsAreNamedWithTheWayOn) {
  EXPECT_THAT(refusal(file("a", archive_of({{"[Content_Types].xml", "<"}}, "zip"))),
              AllOf(HasSubstr("xlsx"), HasSubstr("pandas.read_excel")));
  EXPECT_THAT(refusal(file("a.i64", "PAR1\x15\4\x15 ")),
              AllOf(HasSubstr("Parquet"), HasSubstr("read_table")));
  EXPECT_THAT(refusal(file("a.gz", compressed("ARROW1"))), HasSubstr("Arrow"));
  EXPECT_THAT(refusal(file("a.arrows", "\xff\xff\xff\xff")), HasSubstr("open_stream"));
}

TEST_F(PackedFiles, AMembersNameMayBeInAnyScript) {
  std::string zip = archive_of({{"donnXXes.i32", std::string("\7\0\0\0", 4)}}, "zip");
  for (std::size_t k = 0; (k = zip.find("XX")) != std::string::npos;) zip.replace(k, 2, "\u00e9");
  for (const char flags : {'\0', '\x08'}) {  // The second declares the name as UTF-8.
    zip[7] = flags;
    EXPECT_THAT(values_of(file("a.zip", zip)), ElementsAre(7));
  }
}

TEST_F(PackedFiles, AZstdFileMayStartWithASkippableFrame) {
  const std::string skippable("\x50\x2a\x4d\x18\4\0\0\0....", 12);
  const std::string frame = compressed(std::string("\7\0\0\0", 4), "zstd");
  EXPECT_THAT(values_of(file("a", skippable + frame + skippable + frame, {{"format", "i32"}})),
              ElementsAre(7, 7));
}

TEST_F(PackedFiles, ACutOneIsNeverReadInPartOrAsRawNumbers) {
  for (const char* filter : {"gzip", "bzip2", "xz", "zstd"}) {
    const std::string first = compressed(std::string(400, '1'), filter);
    const std::string both = first + compressed(std::string(400, '2'), filter);
    EXPECT_EQ(values_of(file("a.i32", both)).size(), 200) << filter;
    for (std::size_t size = 16; size < both.size(); ++size) {
      if (size == first.size()) continue;
      EXPECT_THAT(refusal(file("a.i32", both.substr(0, size))), HasSubstr("damaged or truncated"))
          << filter << size;
    }
  }
}

TEST_F(PackedFiles, BgzfMustEndInItsEmptyBlock) {
  const auto block = [](const std::string& text) {
    std::string member = compressed(text);
    member[3] |= 4;  // It has an extra field.
    return member.insert(10, std::string("\6\0BC\2\0..", 8));
  };
  EXPECT_THAT(values_of(file("a.gz", block("3\n") + block("1\n") + block(""))), ElementsAre(3, 1));
  EXPECT_THAT(refusal(file("a.gz", block("3\n") + block("1\n"))), HasSubstr("truncated"));
}

TEST_F(PackedFiles, ASparseFileKeepsTheZerosAtItsEnd) {
  std::string contents(8192, '\0');
  contents[0] = 7;
  const std::vector<Value> values =
      values_of(file("a.tar", archive_of({{"a.i32", contents}}, "pax", nullptr, 512)));
  EXPECT_EQ(values.size(), 2048);
  EXPECT_EQ(values.at(0), 7);
  EXPECT_EQ(values, values_of(file("a.i32", contents)));
}

TEST_F(PackedFiles, ZerosAreNoEmptyArchive) {
  const std::string zeros(4096, '\0');
  EXPECT_EQ(values_of(file("a.i32", zeros)).size(), 1024);
  EXPECT_EQ(values_of(file("a.i32.xz", compressed(zeros, "xz"))).size(), 1024);
}

TEST_F(PackedFiles, NoDamageGivesOtherValues) {
  const std::string text = "31 41 59 26 53 58 97 93 23 84";
  const std::vector<Value> values = values_of(file("a.txt", text));
  for (const std::string& whole : {compressed(text), archive_of({{"a.txt", text}}, "zip")}) {
    for (std::size_t k = 4; k < whole.size(); ++k) {
      std::string flipped = whole;
      flipped[k] ^= 4;
      for (const std::string& damaged : {whole.substr(0, k), flipped}) {
        const Settings spec = file("a", damaged);
        EXPECT_TRUE(refusal(spec) != "accepted" || values_of(spec) == values) << k;
      }
    }
  }
  EXPECT_THAT(refusal(file("a.gz", compressed(text).substr(0, 20))), HasSubstr("truncated"));
}

TEST_F(PackedFiles, AreRefusedPastTheirLimits) {
  constexpr std::size_t limit = 1 << 20;
  const auto unpack = [&](std::size_t size) {
    const Settings spec = file("a.gz", compressed(std::string(size, '1')));
    return detail::unpack(detail::InputFile::open(spec.text("path"))->stream(), limit).has_value();
  };
  EXPECT_TRUE(unpack(limit));
  EXPECT_THAT([&] { unpack(limit + 1); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("unpacks to more than 1 MiB")));
  EXPECT_THAT(refusal(file("a.gz", compressed(compressed(compressed(compressed("1")))))),
              HasSubstr("packed more than 3 times"));
}

TEST_F(PackedFiles, RawNumbersThatStartLikeOneNeedAnOption) {
  const Settings raw = file("a.u32", std::string("\x1f\x8b\x08\0", 4) + std::string(12, '\0'));
  EXPECT_THAT(refusal(raw), HasSubstr("\"compression\""));
  EXPECT_THAT(values_of(with(raw, "compression", "none")), ElementsAre(0x88b1f, 0, 0, 0));
}

}  // namespace
}  // namespace sublis::testing
