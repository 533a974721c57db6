#include <fstream>

#include "tests/workspace.hpp"
#include "workflows/run_sweep.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class FileSweepTest : public Workspace {
 protected:
  static Reply sweep(const std::string& folder) {
    write_text(folder + "/c.json", R"({"instances": [{"generator": "file", "path": "x.i64"}],
        "algorithms": [{"name": "naive_sample", "samples": 10}], "exact_up_to": 100})");
    return call({"run", folder + "/c.json", "--out", "out"});
  }

  /// Of zeros. Its byte 5000 is in no block that a fingerprint samples.
  static void write_large(const fs::path& path) {
    write_text(path, "");
    fs::resize_file(path, detail::whole_hash_bytes + 8);
    edit(path, 0, 0, 1);
  }

  /// Changes one byte, and sets the file's time to `seconds`.
  static void edit(const fs::path& path, std::int64_t offset, char byte, int seconds) {
    std::fstream(path, std::ios::in | std::ios::out | std::ios::binary).seekp(offset).put(byte);
    fs::last_write_time(path, fs::file_time_type(std::chrono::seconds(-seconds)));
  }
};

TEST_F(FileSweepTest, AFileCountsByItsContentsWhereverItLies) {
  write_text("here/x.i64", std::string(24, '\0'));
  edit("here/x.i64", 0, 0, 1);
  sweep("here");
  const Json first = read_runs("out").at(0);
  write_text("there/x.i64", std::string(24, '\0'));
  EXPECT_THAT(sweep("there").err, HasSubstr("1 done, 0 to do"));

  edit("here/x.i64", 8, 1, 1);
  EXPECT_THAT(sweep("here").err, HasSubstr("0 done, 1 to do"));
  const Json second = read_runs("out").at(0);
  EXPECT_NE(second["id"], first["id"]);
  EXPECT_EQ(first["truth"]["lis"], 3);
  EXPECT_EQ(second["truth"]["lis"], 2);
}

TEST_F(FileSweepTest, AnyEditOfALargeFileShowsWhateverItsPlaceAndTime) {
  for (const char* file : {"a/x.i64", "copy/x.i64", "edited/x.i64"}) write_large(file);
  edit("edited/x.i64", 5000, 1, 1);
  sweep("a");
  fs::copy("out", "before");
  EXPECT_THAT(sweep("copy").err, HasSubstr("1 done, 0 to do"));
  EXPECT_THAT(sweep("edited").err, HasSubstr("0 done, 1 to do"));
  EXPECT_EQ(read_runs("out")[0]["files"][0]["fingerprint"],
            read_runs("before")[0]["files"][0]["fingerprint"]);
  expect_refusal({"merge", "before", "out", "--out", "merged"}, "1 foreign record");
  EXPECT_EQ(call({"compare", "before", "out"}).status, 1);

  EXPECT_THAT(sweep("a").err, HasSubstr("1 done, 0 to do"));
  edit("a/x.i64", 5001, 1, 1);
  EXPECT_THAT(sweep("a").err, HasSubstr("0 done, 1 to do"));
}

TEST_F(FileSweepTest, ALargeFileIsHashedAgainOnlyOnceItIsTouched) {
  write_large("a/x.i64");
  sweep("a");
  const std::string hash = read_runs("out")[0]["files"][0]["xxh3"];
  EXPECT_EQ(hash, "38f25c3b8d6277b1c1c274e03bb422de");  // As xxh128sum prints it.
  std::string manifest = read_text("out/manifest.json");
  write_text("out/manifest.json", manifest.replace(manifest.find(hash), hash.size(), "planted"));
  sweep("a");
  EXPECT_EQ(read_runs("out")[0]["files"][0]["xxh3"], "planted");
  edit("a/x.i64", 0, 0, 2);
  sweep("a");
  EXPECT_EQ(read_runs("out")[0]["files"][0]["xxh3"], hash);
}

/// Does something once three runs have ended.
struct Meddler : Listener {
  void advance() override {
    if (++ended == 3) meddle();
  }

  std::function<void()> meddle;
  int ended = 0;
};

TEST_F(FileSweepTest, NoRecordIsMadeOfAFileThatChangesDuringTheSweep) {
  const std::vector<std::function<void()>> changes = {
      [] { edit("x.i64", 80'000, 9, 2); }, [] { fs::resize_file("x.i64", 0); },
      [] { fs::resize_file("x.i64", 159'992); }, [] { fs::rename("y.i64", "x.i64"); }};
  write_text("c.json", R"({"trials": 9, "algorithms": [{"name": "exact"}],
    "instances": [{"generator": "mirror", "inner": {"generator": "file", "path": "x.i64"}}]})");
  for (const std::function<void()>& change : changes) {
    for (const char* file : {"x.i64", "y.i64"}) write_text(file, std::string(160'000, '\0'));
    const Sweep planned(load_config("c.json"));
    const SweepRequest request{.source = "c.json", .folder = "out", .fresh = true};
    Meddler meddler;
    meddler.meddle = change;
    EXPECT_THAT(
        [&] { run_sweep(open_folder(planned, request, meddler), planned, request, meddler); },
        testing::ThrowsMessage<InputError>(HasSubstr("x.i64: changed while it was in use")));
    EXPECT_EQ(read_runs("out").size(), 3);
  }
}

TEST_F(FileSweepTest, ASparseFileOf100GigabytesIsEstimatedFromAFewOfItsPages) {
  write_text("x.i64", "");
  fs::resize_file("x.i64", 100'000'000'000);
  const Json record = record_of({"estimate", "x.i64", "--delta", "0.3"});
  EXPECT_EQ(record["instance"]["n"], 12'500'000'000);
  EXPECT_NEAR(record["estimate"], 12.5e9, 0.05 * 12.5e9);
  EXPECT_LT(record["queries"], 1e5);
}

}  // namespace
}  // namespace sublis::experiments
