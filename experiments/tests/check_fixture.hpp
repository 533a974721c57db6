#pragma once

#include "tests/workspace.hpp"

namespace sublis::experiments {

/// `naive_sample` sees a sorted array here, so its error is exactly 0.5 in every trial.
inline constexpr const char* fooled_config = R"({"trials": 11,
  "instances": [{"generator": "block_decreasing", "n": "2^40", "block": 2, "label": "pairs"},
                {"generator": "sorted", "n": [100, 1000, 10000]}],
  "algorithms": [{"name": "naive_sample", "samples": 500}]})";

class CheckTest : public Workspace {
 protected:
  /// Judges one claim, given without its name, and returns its entry of verdicts.json.
  Json verdict(const std::string& claim, std::vector<std::string> options = {}) {
    write_claim(claim);
    options.insert(options.begin(), {"check", "c.json", "--out", "out", "--fresh"});
    reply_ = call(options);
    EXPECT_NE(reply_.status, 2) << reply_.err;
    Json file = read_json("out/verdicts.json");
    EXPECT_EQ(file["passed"], reply_.status == 0);
    EXPECT_EQ(file["claims"][0]["verdict"] == "pass", reply_.status == 0);
    return file["claims"][0];
  }

  std::string ruling(const std::string& claim, const std::vector<std::string>& options = {}) {
    return verdict(claim, options)["verdict"];
  }

  void write_claim(const std::string& claim) const {
    Json document = Json::parse(config_);
    document["claims"][0] = {{"name", "mine"}};
    document["claims"][0].update(Json::parse("{" + claim + "}"));
    write_text("c.json", document.dump());
  }

  std::string config_ = fooled_config;
  Reply reply_;
};

}  // namespace sublis::experiments
