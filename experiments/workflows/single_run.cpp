#include "workflows/single_run.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "store/lis_files.hpp"
#include "store/trace_file.hpp"
#include "sublis/detail/output.hpp"
#include "sublis/exact.hpp"

namespace sublis::experiments {
namespace {

/// Finds one LIS and writes the `files`. Returns its length and the time taken to find it.
Result write_lis(const Run& run, const Watch& watch, Order order, const LisFiles& files) {
  std::optional<detail::Replacement> indices;
  std::optional<detail::Replacement> strays;
  if (!files.indices.empty()) indices.emplace(files.indices);
  if (!files.strays.empty()) strays.emplace(files.strays);
  const auto start = std::chrono::steady_clock::now();
  const std::vector<Index> lis = lis_indices(watch, order);
  const double seconds = seconds_since(start);
  run.require_unchanged_files();
  if (strays) {
    write_strays(*strays, run.instance, lis, *run.files);
    run.require_unchanged_files();
    strays->commit();
  }
  if (indices) {
    write_indices(*indices, run.instance, lis);
    indices->commit();
  }
  return {.estimate = static_cast<double>(lis.size()), .queries = watch.size(), .seconds = seconds};
}

/// In a sweep a record keeps the algorithm of its cell. Here "auto" can name the one that answered.
Record named_as_it_ran(Record record) {
  Method& method = record.run.method;
  if (record.result.algorithm == "exact" && !detail::is_exact(*method.plan))
    method = make_method({{"name", "exact"}}, record.run.instance.array->size(), method.question);
  return record;
}

/// Fills `trace`, and writes it to the run's file if there is one.
Record execute_traced(SingleRun single, detail::Trace& trace) {
  Truths truths(single.exact_up_to);
  std::optional<detail::Replacement> file;
  if (!single.trace.empty()) file.emplace(single.trace);
  single.means.inspection.trace = &trace;
  Record record = execute(single.run, single.means, truths);
  if (file && record.status == Status::ok) {
    file->write(json_line(trace_json(record, trace)) + '\n');
    file->commit();
  }
  return record;
}

}  // namespace

Record execute_once(const SingleRun& single) {
  detail::Trace trace;
  if (!single.trace.empty()) return execute_traced(single, trace);
  Truths truths(single.exact_up_to);
  return named_as_it_ran(execute(single.run, single.means, truths));
}

DiagnosedRun diagnose_once(SingleRun single, const Settings& given, bool with_trace) {
  DiagnosedRun diagnosed{.given = given};
  if (single.run.instance.array->size() <= single.exact_up_to) {
    single.means.inspection.diagnosis = &diagnosed.diagnosis.emplace();
  } else {
    diagnosed.why_none = "the array is too long";
  }
  single.exact_up_to = 0;  // The diagnosis solves the array.
  diagnosed.set_record(with_trace ? execute_traced(single, diagnosed.trace) : execute_once(single));
  return diagnosed;
}

Record solve_once(Run run, const Watch& watch, Order order, int threads, const LisFiles& files) {
  Record record{.run = std::move(run)};
  const Instance& instance = record.run.instance;
  record.run.method = make_method({{"name", "exact"}}, instance.array->size(), {.order = order});
  record.result = files.indices.empty() && files.strays.empty()
                      ? estimate(watch, {.algorithm = "exact", .threads = threads, .order = order})
                      : write_lis(record.run, watch, order, files);
  record.run.require_unchanged_files();
  record.truth = closed_form(instance, order).value_or(Truth{record.result.estimate, "exact"});
  if (record.run.generator && record.truth->lis != record.result.estimate) {
    throw std::runtime_error(
        fmt::format("the program gives the LIS {:.0f}, but that of its array is {:.0f}",
                    record.truth->lis, record.result.estimate));
  }
  return record;
}

}  // namespace sublis::experiments
