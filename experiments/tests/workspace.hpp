#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "config/json.hpp"
#include "tests/source_tree.hpp"

namespace sublis::experiments {

/// What the program did.
struct Reply {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs the program in this process.
Reply call(const std::vector<std::string>& words, bool terminal = false);

/// The record that a command prints when --json is added.
Json record_of(std::vector<std::string> words);

/// Expects status 2, no output, and a message that holds `message`.
void expect_refusal(const std::vector<std::string>& words, const std::string& message);

void write_text(const std::filesystem::path& path, const std::string& text);
std::string read_text(const std::filesystem::path& path);
Json read_json(const std::filesystem::path& path);

/// The records in a result folder, in the order of the file.
std::vector<Json> read_runs(const std::filesystem::path& folder);

void write_runs(const std::filesystem::path& folder, const std::vector<Json>& records);

/// `read_runs` by id, and without times.
std::vector<Json> untimed_runs(const std::filesystem::path& folder);

/// Runs `config` into a new folder "out", and returns its `untimed_runs`.
std::vector<Json> sweep_records(const std::string& config, std::vector<std::string> options = {});

/// A test that runs in an empty folder of its own.
class Workspace : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

 private:
  std::filesystem::path origin_ = std::filesystem::current_path();
  std::filesystem::path folder_;
};

}  // namespace sublis::experiments
