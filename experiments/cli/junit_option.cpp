#include "cli/junit_option.hpp"

#include <array>

#include "disk/whole_file.hpp"
#include "store/ownership.hpp"
#include "wording/junit.hpp"

namespace sublis::experiments {

void withdraw_junit(const std::vector<std::string>& words) {
  const std::string joined = "--junit=";
  const std::array cases = {TestCase{
      .name = "sublis " + words.front(),
      .failure = "no_verdict",
      .message = "The command ended without a verdict. Its standard error has the cause."}};
  for (std::size_t k = 1; k < words.size(); ++k) {
    const bool is_joined = words[k].starts_with(joined);
    if (!is_joined && words[k - 1] != "--junit") continue;
    const std::string file = words[k].substr(is_joined ? joined.size() : 0);
    if (holds_junit(file)) write_whole(file, junit_xml(words.front(), cases));
  }
}

}  // namespace sublis::experiments
