#pragma once

#include <string>
#include <vector>

#include "tests/workspace.hpp"

namespace sublis::experiments {

/// Sweeps with programs. They are shell scripts, which start quickly.
class ProgramFixture : public Workspace {
 protected:
  /// Reads three elements, and answers with the last one. It keeps what it was sent.
  static constexpr const char* honest_rival = R"(read first; echo "$first" > first.txt
    echo '{"read": [3, 17]}'; read values; echo "$values" > values.txt
    echo '{"read": [3]}'; read values
    echo '{"estimate": 412.5}')";

  /// A sorted array of 900 elements, whatever the length asked for.
  static constexpr const char* honest_generator = R"(read first; echo "$first" >> first.txt
    echo '{"n": 900, "lis": 900}'
    while read line; do echo "{\"values\"${line#*read\"}"; done)";

  static Json rival(const std::string& script, const Json& more = Json::object()) {
    write_text("rival.sh", script);
    Json entry = {{"name", "command"}, {"command", "sh rival.sh"}};
    entry.update(more);
    return entry;
  }

  static Json generator(const std::string& script, const Json& more = Json::object()) {
    write_text("generator.sh", script);
    Json entry = {{"generator", "command"}, {"command", "sh generator.sh"}, {"n", 1000}};
    entry.update(more);
    return entry;
  }

  static Json sorted() { return {{"generator", "sorted"}, {"n", 1000}}; }
  static Json exact() { return {{"name", "exact"}}; }

  static void write_config(const std::vector<Json>& instances, const std::vector<Json>& algorithms,
                           Json config = Json::object()) {
    config["instances"] = instances;
    config["algorithms"] = algorithms;
    write_text("c.json", config.dump());
  }

  static Reply run(const std::string& command = "run", const std::string& out = "out") {
    return call({command, "c.json", "--out", out, "--allow-commands"});
  }

  /// The first record in "out" of the generator or algorithm "command".
  static Json program_record() {
    for (const Json& record : read_runs("out")) {
      if (record["algorithm"]["name"] == "command" || record["instance"]["generator"] == "command")
        return record;
    }
    return {};
  }
};

}  // namespace sublis::experiments
