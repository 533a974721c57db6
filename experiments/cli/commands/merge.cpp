#include <limits>

#include "cli/command.hpp"
#include "cli/sweep_options.hpp"
#include "cli/sweep_output.hpp"

namespace sublis::experiments {
namespace {

int merge_operands(const Arguments& arguments, const Console& console) {
  return merge_and_report({arguments.operands().begin(), arguments.operands().end()},
                          arguments.text("out"), arguments.has("keep-stale"), console);
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .operands = "DIR...",
          .min_operands = 1,
          .max_operands = std::numeric_limits<std::size_t>::max(),
          .summary = "Join the shards of a sweep",
          .details =
              "The first folder's manifest says which runs belong to the sweep. Records of "
              "another sweep or build are refused, and duplicates count once. If runs are "
              "missing, the rest is merged and the exit status is 1.",
          .options = {{.name = "out",
                       .value = "DIR",
                       .help = "the merged folder, which may be one of the others",
                       .required = true},
                      keep_stale_option()},
          .examples = {"sublis merge part0 part1 --out results/zoo"},
          .run = merge_operands};
}

}  // namespace sublis::experiments
