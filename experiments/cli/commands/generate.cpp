#include "cli/input.hpp"
#include "sublis/detail/generator.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

int generate_file(const Arguments& arguments, const Console& console) {
  const Run run = run_on_input(arguments, console);
  const Instance& instance = run.instance;
  const std::string& path = given_output(arguments, "out", run);
  detail::write_array(*instance.array, path);
  run.require_unchanged_files();
  console.note("Wrote " + counted(static_cast<double>(instance.array->size()), "element") + " to " +
               path);
  return exit_success;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write an instance as an array file",
      .details =
          "The extension chooses the format: .npy; raw little-endian .i32, .u32, .i64, .u64, .f32 "
          "or .f64; or else text. A format that cannot hold the values exactly is refused.",
      .options = {{.name = "instance", .value = "JSON", .help = "the array", .required = true},
                  {.name = "out", .value = "FILE", .help = "the file to write", .required = true},
                  seed_option(),
                  allow_commands_option()},
      .examples = {R"(sublis generate --instance '{"generator": "f", "n": 6e6}' --out f.npy)"},
      .run = generate_file};
}

}  // namespace sublis::experiments
