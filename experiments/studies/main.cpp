// sublis_studies NAME TRIALS [small]: prints the rows of one study as JSON.

#include <iostream>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "store/record.hpp"
#include "studies/studies.hpp"
#include "sublis/detail/parameter.hpp"

namespace sublis::experiments {
namespace {

Json run_study(const std::vector<std::string>& words) {
  const std::map<std::string, Json (*)(StudySize)> studies = {{"splitter", splitter_study},
                                                              {"grid", grid_study},
                                                              {"dichotomy", dichotomy_study},
                                                              {"exponent", exponent_study}};
  const bool small = words.size() == 3 && words[2] == "small";
  if ((words.size() != 2 && !small) || !studies.contains(words[0])) {
    throw InputError("usage: sublis_studies splitter|grid|dichotomy|exponent TRIALS [small]");
  }
  const detail::Parameter declared{
      .name = "TRIALS", .type = detail::ParameterType::integer, .min = 1, .max = 1000};
  const Index trials = std::get<std::int64_t>(detail::checked(declared, words[1]).value());
  return {{"schema", schema_version},
          {"study", words[0]},
          {"trials", trials},
          {"rows", studies.at(words[0])({trials, small})}};
}

}  // namespace
}  // namespace sublis::experiments

int main(int argc, char** argv) {
  using namespace sublis::experiments;
  try {
    std::cout << json_line(run_study({argv + 1, argv + argc})) << '\n';
  } catch (const std::exception& failure) {
    std::cerr << "sublis_studies: " << failure.what() << '\n';
    return 2;
  }
  return std::cout.flush() ? 0 : 1;
}
