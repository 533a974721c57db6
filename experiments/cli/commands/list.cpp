#include <ostream>

#include "cli/command.hpp"
#include "wording/catalogue_text.hpp"

namespace sublis::experiments {
namespace {

int list_registries(const Arguments& arguments, const Console& console) {
  const std::vector<std::string>& names = arguments.operands();
  const bool all = arguments.has("all");
  if (names.empty()) {
    console.out << (all ? catalogue_text() : overview_text());
  } else {
    console.out << catalogue_text(names.front(), all);
  }
  if (!all) console.note("'sublis list NAME --all' describes every parameter of NAME.");
  return exit_success;
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .operands = "[NAME]",
          .max_operands = 1,
          .summary = "List the generators and algorithms",
          .details =
              "Each comes with the parameters that users usually set. With NAME, only that one is "
              "shown, with their ranges and defaults.",
          .options = {{.name = "all", .help = "describe every parameter, the advanced ones too"}},
          .examples = {"sublis list", "sublis list f_prime", "sublis list guided --all"},
          .run = list_registries};
}

}  // namespace sublis::experiments
