#include "tests/workspace.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "cli/program.hpp"

namespace sublis::experiments {

namespace fs = std::filesystem;

Reply call(const std::vector<std::string>& words, bool terminal) {
  std::ostringstream out;
  std::ostringstream err;
  const int status = run_program(words, {.out = out, .err = err, .terminal = terminal});
  return {status, out.str(), err.str()};
}

Json record_of(std::vector<std::string> words) {
  words.emplace_back("--json");
  const Reply reply = call(words);
  EXPECT_EQ(reply.status, 0) << reply.err;
  return Json::parse(reply.out);
}

void expect_refusal(const std::vector<std::string>& words, const std::string& message) {
  const Reply reply = call(words);
  EXPECT_EQ(reply.status, 2) << message;
  EXPECT_EQ(reply.out, "");
  EXPECT_THAT(reply.err, testing::HasSubstr(message));
}

void write_text(const fs::path& path, const std::string& text) {
  fs::create_directories(fs::absolute(path).parent_path());
  std::ofstream(path) << text;
}

std::string read_text(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

Json read_json(const fs::path& path) { return Json::parse(read_text(path)); }

std::vector<Json> read_runs(const fs::path& folder) {
  std::vector<Json> records;
  std::ifstream lines(folder / "runs.jsonl");
  for (std::string line; std::getline(lines, line);) records.push_back(Json::parse(line));
  return records;
}

std::vector<Json> sweep_records(const std::string& config, std::vector<std::string> options) {
  fs::remove_all("out");
  write_text("sweep.json", config);
  options.insert(options.begin(), {"run", "sweep.json", "--out", "out"});
  const Reply reply = call(options);
  EXPECT_EQ(reply.status, 0) << reply.err;
  return untimed_runs("out");
}

void write_runs(const std::filesystem::path& folder, const std::vector<Json>& records) {
  std::string lines;
  for (const Json& record : records) lines += json_line(record) + '\n';
  write_text(folder / "runs.jsonl", lines);
}

std::vector<Json> untimed_runs(const fs::path& folder) {
  std::vector<Json> records = read_runs(folder);
  for (Json& record : records) record.erase("seconds");
  std::sort(records.begin(), records.end(),
            [](const Json& a, const Json& b) { return a["id"] < b["id"]; });
  return records;
}

void Workspace::SetUp() {
  std::string name = fs::temp_directory_path() / "sublis-test-XXXXXX";
  ASSERT_NE(::mkdtemp(name.data()), nullptr);
  folder_ = name;
  fs::current_path(folder_);
}

void Workspace::TearDown() {
  fs::current_path(origin_);
  fs::remove_all(folder_);
}

}  // namespace sublis::experiments
