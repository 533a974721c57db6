#include "cli/sweep_request.hpp"

#include "config/keys.hpp"
#include "runner/runner.hpp"
#include "sublis/detail/parallel.hpp"
#include "sweep/paths.hpp"

namespace sublis::experiments {
namespace {

std::filesystem::path result_path(const Arguments& arguments, const std::string& name) {
  if (arguments.has("out")) return arguments.text("out");
  if (name.empty() || name == "." || name == ".." || name.find('/') != std::string::npos) {
    throw InputError("name: '" + name + "' cannot name a result folder; change it or give --out");
  }
  return std::filesystem::path("results") / name;
}

}  // namespace

Option jobs_option() {
  return {.name = "jobs",
          .value = "N",
          .help = "runs at a time (default: one a core); the results are the same",
          .letter = 'j'};
}

int given_jobs(const Arguments& arguments) {
  return detail::usable_threads(
      static_cast<int>(arguments.integer("jobs", detail::available_cores(), 1, max_threads)));
}

std::vector<Option> sweep_options() {
  return {{.name = "out", .value = "DIR", .help = "the result folder (default results/NAME)"},
          jobs_option(),
          {.name = "set",
           .value = "KEY=VALUE",
           .help = "override a key of the config, such as trials or instances[0].n",
           .repeatable = true},
          {.name = "base",
           .value = "DIR",
           .help = "where the config's paths start (default: its folder)"},
          {.name = "fresh", .help = "move the folder's results to previous/ and start anew"}};
}

Sweep load_sweep(const Arguments& arguments) {
  given_jobs(arguments);  // Bad usage is reported before any file is read.
  const std::string& source = arguments.operands().front();
  return in_source(source, [&] {
    Config config = load_config(source, arguments.all("set"));
    if (arguments.has("base")) config.folder = std::filesystem::absolute(arguments.text("base"));
    return Sweep(std::move(config));
  });
}

Writer writer_on(const Console& console, Work work, Paths inputs) {
  return {work, std::move(inputs), [&console](const std::string& text) { console.note(text); }};
}

SweepRequest sweep_request(const Arguments& arguments, const Sweep& sweep, const Console& console) {
  std::set<std::string> inputs = {arguments.operands().front()};
  for (const Subject& subject : sweep.subjects()) {
    for (const std::string& path : paths_in(subject.spec)) inputs.insert(path);
  }
  return {.source = arguments.operands().front(),
          .folder = result_path(arguments, sweep.config().name),
          .writer = writer_on(console, Work::sweep, {inputs.begin(), inputs.end()}),
          .jobs = given_jobs(arguments),
          .fresh = arguments.has("fresh"),
          .keep_stale = arguments.has("keep-stale"),
          .shard = arguments.has("shard") ? parse_shard(arguments.text("shard")) : Shard()};
}

std::vector<Claim> vet_config(const Sweep& sweep, const SweepRequest& request,
                              const Console& console) {
  std::vector<Claim> claims = in_source(request.source, [&] { return read_claims(sweep); });
  for (const std::string& path : sweep.idle_exclusions()) console.note(path + " matches no cell.");
  for (const std::string& note : sweep.file_notes()) console.note(note);
  return claims;
}

}  // namespace sublis::experiments
