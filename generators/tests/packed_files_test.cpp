#include "files/unpack.hpp"
#include "scratch.hpp"
#include "sublis/detail/generator.hpp"

#ifdef SUBLIS_ARCHIVES
#include <archive.h>
#include <archive_entry.h>
#endif

namespace sublis::testing {
namespace {

using PackedFiles = ScratchFiles;

#ifdef SUBLIS_ARCHIVES

using Members = std::vector<std::pair<std::string, std::string>>;

/// `format` and `filter` are as libarchive names them.
std::string archive_of(const Members& members, const char* format, const char* filter = nullptr) {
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
  EXPECT_THAT(refusal(file("a.xlsx", archive_of({{"[Content_Types].xml", "<"}}, "zip"))),
              HasSubstr("export the sheet as CSV"));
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
  EXPECT_EQ(detail::unpack(compressed(std::string(limit, '1')), limit).bytes.size(), limit);
  EXPECT_THAT([] { detail::unpack(compressed(std::string(limit + 1, '1')), limit); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("unpacks to more than 1 MB")));
  EXPECT_THAT(refusal(file("a.gz", compressed(compressed(compressed(compressed("1")))))),
              HasSubstr("packed more than 3 times"));
}

#else

TEST_F(PackedFiles, AreRefusedByABuildThatCannotUnpack) {
  EXPECT_THAT(refusal(file("a.csv.gz", "\x1f\x8b\x08")), HasSubstr("lacks libarchive"));
}

#endif

TEST_F(PackedFiles, RawNumbersMayStartLikeOne) {
  EXPECT_THAT(values_of(file("a.u32", std::string("\x1f\x8b\x08\0", 4))), ElementsAre(0x88b1f));
}

}  // namespace
}  // namespace sublis::testing
