#include "cli/run_options.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "cli/heartbeat.hpp"
#include "cli/input.hpp"
#include "config/config.hpp"
#include "config/description.hpp"
#include "config/keys.hpp"
#include "programs/adversary.hpp"
#include "runner/runner.hpp"
#include "wording/record_text.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

Question given_question(const Arguments& arguments, bool is_default) {
  Question question{.interval = arguments.has("interval"),
                    .certify = arguments.has("certify"),
                    .order = given_order(arguments),
                    .is_default = is_default};
  if (!arguments.has("confidence")) return question;
  if (!question.settled().interval)
    throw InputError(
        "--confidence needs --interval or --certify here, since this run proves nothing");
  detail::Parameter declared = detail::confidence_parameter();
  declared.name = "--confidence";
  question.confidence =
      std::get<double>(detail::checked(declared, arguments.text("confidence")).value());
  return question;
}

/// What else a user can do whose default answer has met a limit.
std::string limit_advice(const Record& record) {
  const Method& method = record.run.method;
  if (!method.question.is_default) return "";
  if (detail::query_budget(method.plan->parameters) == Limits::none || record.cause != "queries")
    return "; with --certify you get the bounds so far";
  return fmt::format(
      "; a query_budget limits the proof too, so {} for a bare estimate",
      method.plan->algorithm->name == "distance" ? "add --no-certify" : "name an algorithm");
}

}  // namespace

Option threads_option() {
  return {
      .name = "threads", .value = "N", .help = "threads inside the run; the result is the same"};
}

int given_threads(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("threads", 1, 1, max_threads));
}

Command taking_run_options(Command command) {
  command.options.insert(
      command.options.end(),
      {seed_option(),
       param_option(),
       threads_option(),
       {.name = "interval", .help = "add bounds on the LIS that hold on any input"},
       {.name = "certify",
        .help = "narrow them until they prove the target error; at a limit, print them anyway"},
       {.name = "confidence", .value = "P", .help = "the confidence of the bounds (default 0.95)"},
       {.name = "trace", .value = "FILE", .help = "write the top of the recursion as JSON"},
       {.name = "limit",
        .value = "KEY=VALUE",
        .help = "stop at so many queries, seconds or memory_mb",
        .repeatable = true},
       {.name = "exact-up-to",
        .value = "N",
        .help = "find the true LIS if n is at most N (default 2^26, but 0 for a file)"}});
  return taking_input(std::move(command));
}

SingleRun given_run(const std::string& algorithm, bool is_default, const Arguments& arguments,
                    const Console& console) {
  // Unlike a sweep's, a single run's limits are off unless they are given.
  const Means means{.limits = given_limits(arguments, {}), .threads = given_threads(arguments)};
  Settings given = given_parameters(arguments);
  given.set("name", algorithm);
  Run run = run_on_input(arguments, console);
  run.method = make_method(given, run.instance.array->size(),
                           given_question(arguments, is_default || algorithm == "auto"),
                           given_site(arguments));

  const bool reads_file = mentions_key(run.instance.description, "path");
  SingleRun single{
      std::move(run), means,
      arguments.integer("exact-up-to", reads_file ? 0 : default_exact_up_to, 0, max_size)};
  if (single.run.generator && single.run.instance.lis)
    require_true_lis(single.run.generator, single.exact_up_to, given_site(arguments));
  if (arguments.has("trace")) single.trace = given_output(arguments, "trace", single.run);
  return single;
}

SingleRun watched(SingleRun single, Watch& watch) {
  single.means.watch = &watch;
  return single;
}

int run_once(SingleRun single, const Arguments& arguments, const Console& console) {
  single.means.counts_pages = single.trace.empty();
  const Record record = [&] {
    Watch watch(*single.run.instance.array);
    const Heartbeat heartbeat(console, watch);
    return execute_once(watched(single, watch));
  }();
  return print_record(record, arguments, console);
}

int print_record(const Record& record, const Arguments& arguments, const Console& console) {
  if (arguments.has("json")) {
    console.out << json_line(record_json(record)) << '\n';
  } else if (record.status == Status::ok) {
    console.out << record_text(record, seconds_since(console.start));
  }
  return status_of(record, console);
}

int status_of(const Record& record, const Console& console) {
  if (record.status != Status::ok) {
    console.error(fmt::format("the run passed its limit on {} after {}{}", record.cause,
                              counted(static_cast<double>(record.result.queries), "read"),
                              limit_advice(record)));
    return exit_failure;
  }
  if (record.run.method.question.certify && !record.result.certified) {
    console.error("the estimate is not certified: the run met its limit on " +
                  record.result.interval.value_or(Interval{}).limit);
    return exit_failure;
  }
  return exit_success;
}

}  // namespace sublis::experiments
