#include <ostream>

#include "cli/command.hpp"
#include "wording/catalogue_text.hpp"

namespace sublis::experiments {
namespace {

int list_registries(const Arguments& arguments, const Console& console) {
  const std::vector<std::string>& names = arguments.operands();
  console.out << (names.empty() ? catalogue_text() : catalogue_text(names.front()));
  return exit_success;
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .operands = "[NAME]",
          .max_operands = 1,
          .summary = "List the generators and algorithms",
          .details =
              "Each comes with its parameters, their ranges and their defaults. With NAME, "
              "only that one is shown.",
          .examples = {"sublis list", "sublis list f_prime"},
          .run = list_registries};
}

}  // namespace sublis::experiments
